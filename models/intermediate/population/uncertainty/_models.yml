models:
  - name: int_population_error_terms
    description: One row per vintage, quarter, lowest area and error, with its signed standard deviation.
  - name: int_admin_census_year
    description: One row per area, sex and age in the latest census year.
