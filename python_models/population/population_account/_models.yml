models:
  - name: int_account_fits
    config: {materialized: fit, meta: {method: population_account, rows_from: int_account_cells}}
    description: One row per year, area, sex and age, from the solver.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: age, data_type: integer}
      - {name: problem, data_type: varchar}
      - {name: closing_population, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: moves_in, data_type: double}
      - {name: moves_out, data_type: double}
