models:
  - name: int_ls_draws
    config: {materialized: fit, meta: {method: attrition_chain, rows_from: int_ls_attrition}}
    description: One row per bootstrap draw, decade, sex and age group.
    columns:
      - {name: run, data_type: bigint}
      - {name: census_year, data_type: bigint}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: bigint}
      - {name: found, data_type: double}
      - {name: continuing_rate, data_type: double}
      - {name: immigrant_rate, data_type: double}
      - {name: birth_rate, data_type: double}
