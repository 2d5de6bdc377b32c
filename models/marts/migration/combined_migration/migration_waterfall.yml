models:
  - name: migration_waterfall
    config: {meta: {method: combined_migration}}
    description: One row per rolling year, direction, nationality and step, from raw count to estimate.
    data_tests:
      - unique_key:
          name: migration_waterfall_key
          arguments:
            columns: [period_end, direction, nationality, step]
      - holds_for_every_row:
          name: migration_waterfall_ends_at_the_estimate
          arguments:
            condition: step <> 'disaggregation' or abs(running_total - estimate) <= 1e-6
    columns:
      - name: period_end
        data_type: date
        description: Last day of the rolling year.
        config: {meta: {unit: date}}
      - name: direction
        data_type: varchar
        description: in, out or net.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: british, eu, non_eu or total.
        config: {meta: {unit: label}}
      - name: step_order
        data_type: bigint
        description: The order in which steps are applied.
        config: {meta: {unit: position}}
      - name: step
        data_type: varchar
        description: >
          raw, an adjustment, model_error (which adds nobody, and holds the variance that the back-test and drift add),
          or disaggregation (the months projected past the last tax year).
        config: {meta: {unit: label}}
      - name: people
        data_type: double
        description: What the step adds. For the survey, raw is its estimate.
        config: {meta: {unit: people}}
      - name: running_total
        data_type: double
        description: The total after this step.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: estimate
        data_type: double
        description: The total after all steps.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: share_of_variance
        data_type: double
        description: >
          The step's covariance with the estimate over the estimate's variance. Shares sum to 1, and one can be
          negative. Null when the estimate has no variance.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
