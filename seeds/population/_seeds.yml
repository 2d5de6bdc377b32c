seeds:
  - name: default_seasonal_profile
    description: >
      One row per series and calendar quarter. Deaths follow ONS's daily occurrences for England and Wales, 2015 to
      2017. The other shares are assumptions, set so that about half of a year's growth falls in July to September.
    config:
      meta: {method: quarterly_population}
      column_types: {series: varchar, calendar_quarter: integer, share: double}
  - name: default_mortality
    description: >
      One row per sex and selected age: the knots of a log-linear curve fitted to ONS's national life table for England
      and Wales, 2016 to 2018.
    config:
      meta: {method: quarterly_population}
      column_types: {sex: varchar, age: integer, mortality_rate: double}
  - name: age_errors
    description: >
      One row per sex and five-year group: its own relative error, as a multiple of its area's. Fitted by
      `make bench ONLY=intervals`, to the 2021 census and to ONS's editions for 2016 to 2020.
    config:
      meta: {method: quarterly_population}
      column_types: {sex: varchar, age: integer, true_ratio: double, next_official_ratio: double}
