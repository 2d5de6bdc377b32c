models:
  - name: int_arrival_error_fits
    config: {materialized: fit, meta: {method: arrival_errors, rows_from: int_arrival_differences}}
    description: One row per indicator of arrival date.
    columns:
      - {name: indicator, data_type: varchar}
      - {name: problem, data_type: varchar}
      - {name: bias_days, data_type: double}
      - {name: error_days, data_type: double}
      - {name: standard_error_days, data_type: double}
      - {name: misfit, data_type: double}
