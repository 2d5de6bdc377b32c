models:
  - name: migration_model_components
    config: {meta: {method: state_space_model}}
    description: One row per scenario, direction, series and month, with its smoothed components, shocks and outliers.
    data_tests:
      - unique_key:
          name: migration_model_components_key
          arguments:
            columns: [scenario, direction, series, month]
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
        description: A survey group, or an indicator and its form.
        config: {meta: {unit: label}}
      - name: month
        data_type: date
        description: First day of the month.
        config: {meta: {unit: date}}
      - name: observed
        data_type: double
        description: The figure that the model was given. One that it found to be an outlier is not fitted.
        config: {meta: {unit: people, disclosure: count}}
      - name: trend
        data_type: double
        description: The smoothed level.
        config: {meta: {unit: people, disclosure: count}}
      - name: seasonal_factor
        data_type: double
        description: Multiplies the trend.
        config: {meta: {unit: ratio}}
      - name: irregular_factor
        data_type: double
        description: Multiplies both, for what a group shares with an indicator's irregular. 1 unless the scenario is learned.
        config: {meta: {unit: ratio}}
      - name: log_standard_error
        data_type: double
        description: Of the components together, at the fitted parameters.
        config: {meta: {unit: log}}
      - name: residual
        data_type: double
        description: The standardised one-step error. Null in the series' diffuse phase.
        config: {meta: {unit: ratio}}
      - name: event
        data_type: varchar
        description: shock, linked_shock (the group's indicator is in one, or has been since the group was seen) or outlier. Null in a calm month.
        config: {meta: {unit: label}}
      - name: event_basis
        data_type: varchar
        description: found in the data, or stated by the scenario.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
