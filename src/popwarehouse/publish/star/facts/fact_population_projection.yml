description: >-
  One row per scenario, mid-year, lowest area, sex and age group. It is a stock, so sum it within one scenario and period.
codes: [area_code, sex, age_group]
within: [scenario]
measures:
  population: Usual residents.
