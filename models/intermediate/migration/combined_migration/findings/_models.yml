models:
  - name: int_migration_findings
    config: {meta: {method: combined_migration, is_empty_until_built: true}, contract: {enforced: true}}
    description: One row per doubtful month or year of migration.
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
  - name: int_record_findings
    config: {meta: {method: combined_migration, is_empty_until_built: true}, contract: {enforced: true}}
    description: >
      One row per doubt that the records raise about themselves.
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
