models:
  - name: migration_model_benchmark
    config: {meta: {method: state_space_model}}
    description: >
      One row per direction, group and year, with the error of forecasts up to four months ahead by trend and seasonal
      alone.
    data_tests:
      - unique_key:
          name: migration_model_benchmark_key
          arguments:
            columns: [direction, nationality, years]
    columns:
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: A group of ips_monthly, or total.
        config: {meta: {unit: label}}
      - name: years
        data_type: varchar
        description: The calendar year, or all.
        config: {meta: {unit: label}}
      - name: months
        data_type: bigint
        description: Months forecast.
        config: {meta: {unit: count}}
      - name: mean_absolute_percentage_error
        data_type: double
        description: Against the survey's estimates.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
