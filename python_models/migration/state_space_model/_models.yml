models:
  - name: int_ssm_fit_attempts
    config: {materialized: fit, meta: {method: state_space_model, rows_from: int_ssm_series}}
    description: One row per scenario, direction and parameter, or one with the problem that stopped the fit.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: position, data_type: integer}
      - {name: kind, data_type: varchar}
      - {name: series, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: iterations, data_type: integer}
      - {name: problem, data_type: varchar}
      - {name: estimate, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: scaled, data_type: double}
      - {name: log_likelihood, data_type: double}
      - {name: largest_gradient, data_type: double}
      - {name: covariance_factor, data_type: "double[]"}
  - name: int_ssm_components
    config: {materialized: fit, meta: {method: state_space_model, rows_from: int_ssm_series}}
    description: One row per scenario, direction, series and month, from the smoother.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: series, data_type: varchar}
      - {name: event, data_type: varchar}
      - {name: log_trend, data_type: double}
      - {name: log_seasonal, data_type: double}
      - {name: log_irregular, data_type: double}
      - {name: log_standard_error, data_type: double}
      - {name: residual, data_type: double}
      - {name: total_residual, data_type: double}
  - name: int_ssm_draws
    config: {materialized: fit, meta: {method: state_space_model, rows_from: int_ssm_series}}
    description: One row per scenario, direction, group, month and joint path.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: nationality, data_type: varchar}
      - {name: draw, data_type: integer}
      - {name: estimate, data_type: double}
  - name: int_ssm_intervals
    config: {materialized: fit, meta: {method: state_space_model, rows_from: int_ssm_draws}}
    description: One row per modelled figure, with the interval of its summed paths.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: period_type, data_type: varchar}
      - {name: period_end, data_type: timestamp_s}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: standard_error, data_type: double}
  - name: int_ssm_diagnostics
    config: {materialized: fit, meta: {method: state_space_model, rows_from: int_ssm_components}}
    description: One row per scenario, direction, series and test.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: series, data_type: varchar}
      - {name: test, data_type: varchar}
      - {name: significant_lags, data_type: varchar}
      - {name: residuals, data_type: bigint}
      - {name: statistic, data_type: double}
      - {name: p_value, data_type: double}
  - name: int_ssm_benchmark_forecasts
    config: {materialized: fit, meta: {method: state_space_model, rows_from: int_ssm_series}}
    description: One row per direction, group and month that the benchmark model forecast.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: nationality, data_type: varchar}
      - {name: forecast, data_type: double}
