models:
  - name: int_lfs_agreed_totals
    config: {materialized: fit, meta: {method: survey_weights, rows_from: int_lfs_starting_weights}}
    description: One row per period and control, with shares as totals and margins scaled to agree.
    columns:
      - {name: period_end, data_type: timestamp_s}
      - {name: control_number, data_type: bigint}
      - {name: total, data_type: double}
      - {name: problem, data_type: varchar}
  - name: int_lfs_calibrated
    config: {materialized: fit, meta: {method: survey_weights, rows_from: int_lfs_starting_weights}}
    description: One row per period and person number, with the weight. Confidential.
    columns:
      - {name: period_end, data_type: timestamp_s}
      - {name: person_number, data_type: bigint}
      - {name: weight, data_type: double}
      - {name: problem, data_type: varchar}
  - name: int_lfs_standard_errors
    config: {materialized: fit, meta: {method: survey_weights, rows_from: int_survey_cells}}
    description: One row per row of int_survey_cells.
    columns:
      - {name: period_end, data_type: timestamp_s}
      - {name: series_id, data_type: bigint}
      - {name: group_id, data_type: bigint}
      - {name: standard_error, data_type: double}
      - {name: design_effect, data_type: double}
      - {name: t_value, data_type: double}
      - {name: revision_standard_error, data_type: double}
      - {name: change_standard_error, data_type: double}
      - {name: annual_change_standard_error, data_type: double}
