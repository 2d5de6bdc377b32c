models:
  - name: stg_census_population
    config: {meta: {method: sex_ratio_adjustment}, contract: {enforced: true}}
    columns:
      - {name: census_year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: counted, data_type: double}
      - {name: estimated, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_ls_earlier_run
    config: {meta: {method: sex_ratio_adjustment}}
