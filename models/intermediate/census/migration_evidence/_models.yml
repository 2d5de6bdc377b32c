models:
  - name: int_cohort_migration
    config: {meta: {method: migration_evidence}, contract: {enforced: true}}
    description: One row per source, year, direction, sex and age.
    columns:
      - {name: source, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: direction, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: cohort, data_type: integer}
      - {name: migrants, data_type: double}
      - {name: signed_migrants, data_type: double}
      - {name: all_migrants, data_type: double}
      - {name: is_open_age, data_type: boolean}
