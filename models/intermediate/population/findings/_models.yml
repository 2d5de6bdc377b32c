models:
  - name: int_total_findings
    description: One row per doubtful total or year's growth.
  - name: int_age_findings
    description: One row per doubtful figure by sex or age.
  - name: int_flow_findings
    description: One row per doubtful count of births, deaths or migrants, known or forecast.
