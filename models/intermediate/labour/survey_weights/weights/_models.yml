models:
  - name: int_labour_population
    config: {meta: {method: survey_weights}}
    description: One row per quarter, lowest area, sex and age.
  - name: int_lfs_control_population
    config: {meta: {method: survey_weights}}
    description: One row per survey period with no supplied controls, survey area, sex and age, on its middle day.
  - name: int_lfs_margins
    config: {meta: {method: survey_weights}}
    description: One row per such period and cell of a margin, before the margins are scaled to one total.
  - name: int_lfs_derived_controls
    config: {meta: {method: survey_weights}}
    description: One row per control of each survey period that has none supplied.
  - name: int_lfs_controls
    config: {meta: {method: survey_weights}}
    description: One row per survey period and control, supplied or derived.
  - name: int_lfs_sample
    config: {meta: {method: survey_weights}}
    description: One row per period and person, with the answer whose absence leaves them unweighted. Confidential.
  - name: int_lfs_starting_weights
    config: {meta: {method: survey_weights}}
    description: One row per period and person who gets a weight, adjusted for non-response. Confidential.
  - name: int_lfs_control_members
    config: {meta: {method: survey_weights}}
    description: One row per period, person and control that counts them. Confidential.
  - name: int_lfs_weights
    config: {meta: {method: survey_weights}}
    description: One row per period and person, with the calibrated weight. Confidential.
    data_tests:
      - unique_key:
          name: int_lfs_weights_key
          arguments:
            columns: [period_end, person_id]
    # Its key, so that an empty table can stand in when there are no labour inputs.
    columns:
      - {name: period_end, data_type: date}
      - {name: person_id, data_type: varchar}
  - name: int_lfs_targets
    config: {meta: {method: survey_weights}}
    description: The rows of int_lfs_controls, with the totals that the weights meet.
