models:
  - name: int_labour_findings
    description: One row per doubtful population by birthplace, payroll count or survey rate.
