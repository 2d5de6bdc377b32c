models:
  - name: stg_employment_by_birth
    config: {meta: {method: population_by_birth}, contract: {enforced: true}}
    columns:
      - {name: period_end, data_type: date}
      - {name: country_of_birth, data_type: varchar}
      - {name: employed, data_type: double}
      - {name: employed_nationals, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_natural_change
    config: {meta: {method: population_by_birth}}
  - name: stg_net_migration_by_birth
    config: {meta: {method: population_by_birth}, contract: {enforced: true}}
    columns:
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: country_of_birth, data_type: varchar}
      - {name: net_migration, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_population_by_birth
    config: {meta: {method: population_by_birth}, contract: {enforced: true}}
    columns:
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: country_of_birth, data_type: varchar}
      - {name: population, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
