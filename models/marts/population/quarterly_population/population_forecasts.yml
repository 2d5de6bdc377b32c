models:
  - name: population_forecasts
    config: {meta: {method: quarterly_population}}
    description: One row per forecast series and period, before overrides and balancing.
    data_tests:
      - unique_key:
          name: population_forecasts_key
          arguments:
            columns: [area_code, component, direction, frequency, period_end]
    columns:
      - name: area_code
        data_type: varchar
        description: Code of the area.
        config: {meta: {unit: code}}
      - name: component
        data_type: varchar
        description: The series' component.
        config: {meta: {unit: label}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: frequency
        data_type: varchar
        description: quarterly or annual.
        config: {meta: {unit: label}}
      - name: period_end
        data_type: date
        description: Last day of the period forecast.
        config: {meta: {unit: date}}
      - name: step
        data_type: bigint
        description: How far past the data this period is.
        config: {meta: {unit: periods}}
      - name: forecast
        data_type: double
        description: The chosen model's forecast.
        config: {meta: {unit: people, disclosure: count}}
      - name: standard_error
        data_type: double
        description: From the model's errors at this step. Null when the series is too short.
        config: {meta: {unit: people}}
      - name: model
        data_type: varchar
        description: pooled_share, or under best_fit the candidate with the lowest root mean square error.
        config: {meta: {unit: label}}
      - name: rmse
        data_type: double
        description: That error. Null when the series is too short.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: evaluation
        data_type: varchar
        description: out_of_sample, in_sample or too_short.
        config: {meta: {unit: label}}
      - name: observations
        data_type: bigint
        description: Periods of history.
        config: {meta: {unit: count}}
      - name: last_known_period
        data_type: date
        description: Last day of the history.
        config: {meta: {unit: date}}
      - name: uses_provisional_data
        data_type: boolean
        description: Whether the history ends in a provisional figure.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
