models:
  - name: migration_arrival_errors
    config: {meta: {method: arrival_errors}}
    description: One row per indicator of arrival date, with its measurement error.
    data_tests:
      - unique_key:
          name: migration_arrival_errors_key
          arguments:
            columns: [indicator]
    columns:
      - name: indicator
        data_type: varchar
        description: The indicator.
        config: {meta: {unit: label}}
      - name: bias_days
        data_type: double
        description: How much later it runs than the most precise indicator.
        config: {meta: {unit: days}}
      - name: error_days
        data_type: double
        description: Standard deviation of its error about the true date.
        config: {meta: {unit: days}}
      - name: standard_error_days
        data_type: double
        description: Of error_days, by the jackknife.
        config: {meta: {unit: days}}
      - name: misfit
        data_type: double
        description: >
          The model's largest relative miss on a pair's variance. With four or more indicators, a large one suggests
          shared errors.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
