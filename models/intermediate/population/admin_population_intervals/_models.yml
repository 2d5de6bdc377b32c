models:
  - name: int_admin_census_year
    config: {meta: {method: admin_population_intervals}}
    description: One row per area, sex and age in the latest census year.
