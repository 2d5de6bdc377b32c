models:
  - name: migration_scenarios
    config: {meta: {method: state_space_model}}
    description: One row per scenario, period, direction and survey group, from the state space model.
    data_tests:
      - unique_key:
          name: migration_scenarios_key
          arguments:
            columns: [scenario, period_type, period_end, direction, nationality]
    columns:
      - name: scenario
        data_type: varchar
        description: The scenario.
        config: {meta: {unit: label}}
      - name: is_published
        data_type: boolean
        description: Whether this is the scenario of migration_modelled.
        config: {meta: {unit: flag}}
      - name: period_type
        data_type: varchar
        description: month, quarter, or year (rolling, ending with each quarter).
        config: {meta: {unit: label}}
      - name: period_end
        data_type: date
        description: Last day of the period.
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
        description: Long-term migrants.
        config: {meta: {unit: people}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: people}}
      - name: difference_from_published
        data_type: double
        description: This scenario's estimate less the published scenario's.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: status
        data_type: varchar
        description: observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
