models:
  - name: migration_model_parameters
    config: {meta: {method: state_space_model}}
    description: One row per scenario, direction and parameter.
    data_tests:
      - unique_key:
          name: migration_model_parameters_key
          arguments:
            columns: [scenario, direction, position]
    columns:
      - name: scenario
        data_type: varchar
        description: The scenario.
        config: {meta: {unit: label}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: position
        data_type: integer
        description: Place in the parameter vector.
        config: {meta: {unit: position}}
      - name: kind
        data_type: varchar
        description: >
          level_shock, slope, seasonal, irregular or own_shock (standard deviations); sampling (a cell of the Cholesky
          factor of the sampling covariance); or loading. docs/state-space.md lists a learned scenario's further kinds.
        config: {meta: {unit: label}}
      - name: series
        data_type: varchar
        description: The series, or the pair of series.
        config: {meta: {unit: label}}
      - name: estimate
        data_type: double
        description: On the scale of logs.
        config: {meta: {unit: log}}
      - name: standard_error
        data_type: double
        description: From the curvature at the optimum.
        config: {meta: {unit: log}}
      - name: basis
        data_type: varchar
        description: estimated, or prior when the data say next to nothing of it.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
