models:
  - name: int_survey_measures
    config: {meta: {method: survey_weights}}
    description: One row per default measure, and one per measure of the user's and breakdown.
  - name: int_survey_values
    config: {meta: {method: survey_weights}}
    description: One row per period, measure, category and person who answered. Confidential.
  - name: int_lfs_domains
    config: {meta: {method: survey_weights}}
    description: One row per period, person and published group that holds them. Confidential.
  - name: int_survey_cells
    config: {meta: {method: survey_weights}}
    description: One row per period, measure, category and group, with its estimates on both sets of weights.
  - name: int_survey_birth_groups
    config: {meta: {method: survey_weights}, contract: {enforced: true}}
    description: One row per period and country of birth, with its people and those employed, on both sets of weights.
    columns:
      - {name: period_end, data_type: date}
      - {name: country_of_birth, data_type: varchar}
      - {name: population, data_type: double}
      - {name: previous_population, data_type: double}
      - {name: employed, data_type: double}
      - {name: previous_employed, data_type: double}
