models:
  - name: int_total_findings
    config: {meta: {method: quarterly_population, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful total or year's growth.
    columns:
      - {name: subject, data_type: varchar}
      - {name: check_name, data_type: varchar}
      - {name: severity, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: breakdown, data_type: varchar}
      - {name: value, data_type: double}
      - {name: expected_low, data_type: double}
      - {name: expected_high, data_type: double}
      - {name: message, data_type: varchar}
  - name: int_age_findings
    config: {meta: {method: quarterly_population, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful figure by sex or age.
    columns:
      - {name: subject, data_type: varchar}
      - {name: check_name, data_type: varchar}
      - {name: severity, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: breakdown, data_type: varchar}
      - {name: value, data_type: double}
      - {name: expected_low, data_type: double}
      - {name: expected_high, data_type: double}
      - {name: message, data_type: varchar}
  - name: int_flow_findings
    config: {meta: {method: quarterly_population, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful count of births, deaths or migrants, known or forecast.
    columns:
      - {name: subject, data_type: varchar}
      - {name: check_name, data_type: varchar}
      - {name: severity, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: breakdown, data_type: varchar}
      - {name: value, data_type: double}
      - {name: expected_low, data_type: double}
      - {name: expected_high, data_type: double}
      - {name: message, data_type: varchar}
