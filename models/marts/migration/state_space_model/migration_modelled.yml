models:
  - name: migration_modelled
    config: {meta: {method: state_space_model}}
    description: One row per month, direction and survey group, from the state space model's published scenario.
    data_tests:
      - unique_key:
          name: migration_modelled_key
          arguments:
            columns: [month, direction, nationality]
      - holds_for_every_row:
          name: migration_modelled_is_present
          arguments:
            condition: isfinite(estimate) and lower_95 <= upper_95 and isfinite(upper_95)
    columns:
      - name: month
        data_type: date
        description: First day of the month.
        config: {meta: {unit: date}}
      - name: direction
        data_type: varchar
        description: in, out or net.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: A group of ips_monthly, or total.
        config: {meta: {unit: label}}
      - name: estimate
        data_type: double
        description: 'Long-term migrants: the smoothed components, without the survey''s sampling error.'
        config: {meta: {unit: people}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: people}}
      - name: survey_estimate
        data_type: double
        description: The survey's own figure. Null when it is missing or treated as an outlier.
        config: {meta: {unit: people}}
      - name: status
        data_type: varchar
        description: observed (surveyed), provisional (filled in by the model) or forecast (past all data).
        config: {meta: {unit: label}}
      - name: is_in_shock
        data_type: boolean
        description: Whether a group of this figure, or an indicator that drives one, is in a shock.
        config: {meta: {unit: flag}}
      - name: scenario
        data_type: varchar
        description: The scenario.
        config: {meta: {unit: label}}
      - name: interval_method
        data_type: varchar
        description: The var ssm_intervals.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
