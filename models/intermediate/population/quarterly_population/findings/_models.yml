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
    description: |
      One row per doubtful figure by sex or age.

      The finding `cohort_loss` reports a rolled year in which people aged 65 and over fall by more than all the
      area's deaths, plus the most that migration has taken in an official year. With ONS's editions for 2022 to 2024
      and its migration workbook of May 2026, `smoothed` raises it for 64 authorities in the year to mid-2025, and
      `cohort` for none. `oldest_run_out` reports an open age group that has halved since the base.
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
