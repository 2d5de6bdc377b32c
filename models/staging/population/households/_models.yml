models:
  - name: stg_household_counts
    config: {meta: {method: households}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: households, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_household_projections
    config: {meta: {method: households}, contract: {enforced: true}}
    columns:
      - {name: base_year, data_type: integer}
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: households, data_type: double}
      - {name: household_population, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_vacancy
    config: {meta: {method: households}}
