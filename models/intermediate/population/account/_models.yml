models:
  - name: int_account_figures
    description: One row per source, measure and cell.
  - name: int_account_cells
    description: One row per year, area, sex and age, with the sources pooled.
  - name: int_account
    description: One row per year, area, sex and age, reconciled.
