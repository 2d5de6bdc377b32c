models:
  - name: int_backtest_totals
    config: {meta: {method: quarterly_population}}
    description: One row per tested year, lowest area and kind of components.
  - name: int_backtest_by_age
    config: {meta: {method: quarterly_population}}
    description: One row per tested year, lowest area, kind of components, sex and age, with a column for each age method.
