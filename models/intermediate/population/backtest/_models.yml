models:
  - name: int_backtest_totals
    description: One row per tested year, lowest area and kind of components.
  - name: int_backtest_by_age
    description: One row per tested year, lowest area, kind of components, age method, sex and age.
