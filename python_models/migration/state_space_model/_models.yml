models:
  - name: int_ssm_fit_attempts
    config: {materialized: fit, meta: {method: state_space_model, rows_from: int_ssm_series}}
    description: |
      One row per scenario, direction and parameter, or one with the problem that stopped the fit.

      ### Parameters

      Unlike the paper's, every level wanders, and a slope keeps 85% of itself each month. After a shock the level and
      seasons stay unsettled, which fades by 5% a month. The priors are normal, and `migration_model_parameters.basis`
      is `prior` where the data have hardly narrowed one.

      | `kind` | Meaning, in logs | Prior |
      |---|---|---|
      | `level`, `slope`, `seasonal` | Monthly standard deviations | 0.02 ± 0.02, 0.002 ± 0.002, 0.002 ± 0.001 |
      | `unsettled_level`, `unsettled_seasonal` | Further ones, in and after a shock | 0.05 ± 0.025, 0.005 ± 0.0025 |
      | `lasting_share`, `passing_share` | The part of a group's own shock that stays, and that fades by 10% a month | 0.5 ± 0.25 |
      | `loading` | The group's change per change of the indicator's level in a shock | 1 ± 0.5, around the paper's one for one |
      | `loading_spread` | How much that varies between months | 0.25 ± 0.125 |
      | `calm_difference` | What calm months add to the loading | 0 ± 0.25 |
      | `slope_loading`, `irregular_loading` | The group's share of the indicator's slope and irregular | 0 ± 0.5 |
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
    description: |
      One row per scenario, direction, series and month, from the smoother.

      ### Shocks and outliers

      Each series is screened before the fit. A month's surprise is its log change, less the median for that calendar
      month in the seven nearest calm years, or less last year's change if that is closer. It is measured in robust
      standard deviations of a calm month, taken as at least 0.06, and more is allowed in a month with a large
      standard error.

      | `event` | Rule | Effect |
      |---|---|---|
      | `shock` | On the likeliest path through a calm state and one with six times its spread | The level may jump by about the size of the recent surprises |
      | `linked_shock` | The group's indicator is in a shock, or has been since the group was last seen | The group takes its loading's share |
      | `outlier` | Four standard deviations from both neighbours, over two months from a shock, and not shared with the group's indicator | The month is left out and filled in, as `provisional` |

      A shock ends when the surprises are ordinary again. One that is on in a series' last month lasts up to 12 more.
      An odd last month counts as a shock until the next one shows that it was an outlier.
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
    description: |
      One row per scenario, direction, group, month and joint path.

      In a learned scenario, the paths in a group's unseen months are spread 1.2 times as wide, because real errors
      have heavier tails than the normal. If the group has no standard errors, its noise may be real, so those months
      include it.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: nationality, data_type: varchar}
      - {name: draw, data_type: integer}
      - {name: estimate, data_type: double}
  - name: int_ssm_intervals
    config: {materialized: fit, meta: {method: state_space_model, rows_from: int_ssm_draws}}
    description: |
      One row per modelled figure, with the interval of its summed paths.

      At fixed parameters the smoothed signal and its standard error match R's KFAS 1.6 to 1e-6, and the fitted
      log-likelihoods are no lower than its own. One fit took 0.54 CPU seconds, against 222 for statsmodels' finite
      differences to the same optimum (`make bench ONLY=state_space_speed`).

      Coverage of 95% intervals over 100 simulated data sets that follow `ons_2021` (`make bench
      ONLY=state_space_coverage`):

      | Figure | `simulated` | `plug_in` |
      |---|---|---|
      | A group in a month of the gap | 97.2% | 91.6% |
      | The total in a month of the gap | 96.2% | 89.8% |
      | The total for the year of the gap | 91.0% | 90.0% |
      | A group in a surveyed month | 96.0% | 93.0% |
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
