models:
  - name: census_natural_sex_ratio
    config: {meta: {method: natural_sex_ratio}}
    description: One row per year and age to 100, from births and mortality alone (the paper's Figure 1).
    data_tests:
      - unique_key:
          name: census_natural_sex_ratio_key
          arguments:
            columns: [year, age]
    columns:
      - name: year
        data_type: integer
        description: The year of a stock, or the last year of births or of deaths_by_age.
        config: {meta: {unit: year}}
      - name: age
        data_type: integer
        description: Age in whole years.
        config: {meta: {unit: years}}
      - name: birth_year
        data_type: integer
        description: The year less the age.
        config: {meta: {unit: year}}
      - name: sex_ratio_at_birth
        data_type: double
        description: The cohort's ratio at birth. Null if no input gives it.
        config: {meta: {unit: men_per_100_women}}
      - name: natural_sex_ratio
        data_type: double
        description: The ratio that births and mortality alone would give.
        config: {meta: {unit: men_per_100_women}}
      - name: years_of_borrowed_mortality
        data_type: bigint
        description: Years of the cohort's life that have no death rate of their own.
        config: {meta: {unit: count}}
      - name: birth_ratio_basis
        data_type: varchar
        description: births, young_children of population_history, or latest_year for the five years after both end.
        config: {meta: {unit: label}}
      - name: coverage
        data_type: varchar
        description: The territory of birth_sex_ratios, or not stated.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
