models:
  - name: int_lfs_response_fit
    config: {materialized: fit, meta: {method: survey_nonresponse, rows_from: int_lfs_response_counts}}
    description: One row per period and term of the response model.
    columns:
      - {name: period_end, data_type: timestamp_s}
      - {name: characteristic, data_type: varchar}
      - {name: coefficient, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: problem, data_type: varchar}
