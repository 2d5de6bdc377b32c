description: One row per survey period, sex and age group from 16. It is a stock, so sum it within a period.
codes: [sex, age_group]
measures:
  employed: People who are employed.
  unemployed: People who are unemployed.
  inactive: People who are inactive.
# A group with no respondents has no row.
may_lack_rows: true
