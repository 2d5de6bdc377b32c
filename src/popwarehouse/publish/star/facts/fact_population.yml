description: One row per quarter's end, lowest area, sex and age group. It is a stock, so sum it within a period.
codes: [area_code, sex, age_group]
measures:
  population: Usual residents.
