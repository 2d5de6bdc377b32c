models:
  - name: int_ls_draws
    config: {materialized: fit, meta: {method: attrition_chain, rows_from: int_ls_attrition}}
    description: |
      One row per bootstrap draw, decade, sex and age group.

      A parametric bootstrap holds entries and exits fixed. Each draw loses members at the base rates in every decade,
      finds them at the implied response rates, and measures its own base rates. The same SQL then runs the chain on
      each draw.
    columns:
      - {name: run, data_type: bigint}
      - {name: census_year, data_type: bigint}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: bigint}
      - {name: found, data_type: double}
      - {name: continuing_rate, data_type: double}
      - {name: immigrant_rate, data_type: double}
      - {name: birth_rate, data_type: double}
