description: >-
  One row per mid-year, small area, sex and age group, for the finest small areas only. It is a stock, so sum it within a
  period. To sum it for any other geography, join area_groups for that one geography and multiply by its share.
codes: [area_code, sex, age_group]
measures:
  population: Usual residents.
may_lack_rows: true
