models:
  - name: labour_survey_growth
    config: {meta: {method: labour_checks}}
    description: >
      One row per period of the responses or of employment_by_birth that has one a year before it, and country of birth
      (the paper's Tables A2 and 4).
    data_tests:
      - unique_key:
          name: labour_survey_growth_key
          arguments:
            columns: [period_end, country_of_birth]
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: country_of_birth
        data_type: varchar
        description: uk, eu or non_eu, or the sums non_uk and total.
        config: {meta: {unit: label}}
      - name: payroll_growth
        data_type: double
        description: Year-on-year growth in the payroll count of that nationality, unadjusted.
        config: {meta: {unit: fraction}}
      - name: previous_employment_growth
        data_type: double
        description: Year-on-year growth in employment at 16 and over, on the previous weights.
        config: {meta: {unit: fraction}}
      - name: employment_growth
        data_type: double
        description: The same on the new weights, or else as employment_by_birth gives it.
        config: {meta: {unit: fraction}}
      - name: nationals_employment_growth
        data_type: double
        description: The same for the group's nationals, from employment_by_birth. Table A2 has this one.
        config: {meta: {unit: fraction}}
      - name: previous_population_change
        data_type: double
        description: Year-on-year change in the population, on the previous weights.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: population_change
        data_type: double
        description: The same on the new weights.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: employment_source
        data_type: varchar
        description: Where employment_growth is from, which is lfs_responses or employment_by_birth.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
