models:
  - name: int_series_forecasts
    config: {materialized: fit, meta: {method: quarterly_population, rows_from: int_forecast_history}}
    description: |
      One row per series and step, from the series' best-fitting model.

      The models for `best_fit` come from statsmodels: naive, mean, linear trend, simple and damped exponential
      smoothing, and seasonal versions of each. Their error is measured out of sample, over up to 16 rolling origins
      and a year ahead, when the series has at least 12 quarters or 8 years. Shorter series are judged in sample, as
      in the paper.
    columns:
      - {name: series_id, data_type: bigint}
      - {name: step, data_type: bigint}
      - {name: forecast, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: model, data_type: varchar}
      - {name: rmse, data_type: double}
      - {name: evaluation, data_type: varchar}
      - {name: observations, data_type: bigint}
  - name: int_smoothed_age_corrections
    config: {materialized: fit, meta: {method: quarterly_population, rows_from: int_age_correction_evidence}}
    description: |
      The rows of int_age_correction_evidence, smoothed.

      Both `smoothed` and `cohort` treat the log of their ratio as a curve over age, a difference between the sexes,
      an effect that all areas share, and noise that shrinks as cells grow. Empirical Bayes estimates each part's
      variance from the same year's factors, so nothing is tuned to a later outcome. Up to six years' factors are
      pooled first, each weighing 0.6 of the one after it. Ages 15 to 25 each have a knot, because student moves
      change sharply from one age to the next.
    columns:
      - {name: year, data_type: integer}
      - {name: source, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: correction, data_type: double}
  - name: int_population_error_bounds
    config: {materialized: fit, meta: {method: quarterly_population, rows_from: int_population_error_terms}}
    description: One row per vintage, quarter and area or group, with how far its intervals reach.
    columns:
      - {name: data_to, data_type: timestamp_s}
      - {name: quarter_end, data_type: timestamp_s}
      - {name: area_code, data_type: varchar}
      - {name: below, data_type: double}
      - {name: above, data_type: double}
      - {name: revision_below, data_type: double}
      - {name: revision_above, data_type: double}
  - name: int_control_fits
    config: {materialized: fit, meta: {method: quarterly_population, rows_from: int_controls}}
    description: One row per control's area, component, direction and quarter, on that area's own scale.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: component, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: quarter_end, data_type: timestamp_s}
      - {name: people, data_type: double}
      - {name: problem, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: status, data_type: varchar}
