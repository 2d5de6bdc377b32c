models:
  - name: int_census_findings
    description: One row per doubtful census figure, response rate or adjustment.
