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
    description: |
      One row per period and person number, with the weight. Confidential.

      Weights that miss a control by more than one part in ten million are never returned:

      | Problem | The error gives |
      |---|---|
      | A filled column that the responses lack | The column and its line |
      | Controls conflict | Both sets of controls, their lines and their sums |
      | A category has no control, and the others leave no people for it | The category |
      | A total with no respondent, or respondents with a zero total | The control and its line |
      | No total is over 1 | Advice to use `share` |
      | A control cuts through a band of ages | The band and the control |
      | Logit bounds cannot be met | Wider bounds, which it has solved for |
      | Trimming limits cannot be met | The range of the untrimmed weights |
      | No positive weights exist | The control that is furthest off |
    columns:
      - {name: period_end, data_type: timestamp_s}
      - {name: person_number, data_type: bigint}
      - {name: weight, data_type: double}
      - {name: problem, data_type: varchar}
  - name: int_lfs_standard_errors
    config: {materialized: fit, meta: {method: survey_weights, rows_from: int_survey_cells}}
    description: |
      One row per row of int_survey_cells.

      | Figure | Method |
      |---|---|
      | Interval | Student's t on the clusters that hold the group's respondents, less their strata, and on the logit scale for a fraction. A stratum in which the group has one cluster among others costs nothing, as that cluster is measured against them |
      | A group in one cluster | It has no errors and no interval, because nothing shows how clusters differ |
      | Design effect | Against a simple random sample, with replacement, of as many respondents from the group |
      | A stratum with one cluster | It is measured from zero, which errs high, with a note |
      | Change, on the period before and on a year before | Both variances, less twice the covariance of the clusters that both have |
      | Revision | The difference of the two estimates in each cluster. The previous weights are taken as fixed, so if they were calibrated too, a total's error is overstated |
      | `is_thin` | Under `survey_min_respondents` people contribute, or all respondents are in one cluster |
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
