models:
  - name: migration_model_diagnostics
    config: {meta: {method: state_space_model}}
    description: One row per scenario, direction, series and test of the standardised residuals.
    data_tests:
      - unique_key:
          name: migration_model_diagnostics_key
          arguments:
            columns: [scenario, direction, series, test]
    columns:
      - name: scenario
        data_type: varchar
        description: The scenario.
        config: {meta: {unit: label}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: series
        data_type: varchar
        description: The series, total for the sum of the groups (the paper's IPS All), or all for the joint test.
        config: {meta: {unit: label}}
      - name: test
        data_type: varchar
        description: skewness, kurtosis, normality, heteroscedasticity, ljung_box or doornik_hansen.
        config: {meta: {unit: label}}
      - name: statistic
        data_type: double
        description: The test statistic. For ljung_box, at the longest lag (24 at most).
        config: {meta: {unit: ratio}}
      - name: p_value
        data_type: double
        description: Two-sided where the test has sides.
        config: {meta: {unit: fraction}}
      - name: significant_lags
        data_type: varchar
        description: For ljung_box, the lags that are significant at 5%.
        config: {meta: {unit: text}}
      - name: residuals
        data_type: bigint
        description: Residuals tested.
        config: {meta: {unit: count}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
