models:
  - name: int_account_figures
    config: {meta: {method: population_account}}
    description: One row per source, measure and cell.
  - name: int_account_cells
    config: {meta: {method: population_account}}
    description: One row per year, area, sex and age, with the sources pooled.
  - name: int_account
    config: {meta: {method: population_account}, contract: {enforced: true}}
    description: One row per year, area, sex and age, reconciled.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: age, data_type: integer}
      - {name: closing_population, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: moves_in, data_type: double}
      - {name: moves_out, data_type: double}
      - {name: opening_population, data_type: double}
      - {name: births, data_type: double}
      - {name: deaths, data_type: double}
