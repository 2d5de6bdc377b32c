models:
  - name: migration_estimates
    config: {meta: {method: combined_migration}}
    description: One row per period, direction and nationality, with long-term migration and its interval.
    data_tests:
      - unique_key:
          name: migration_estimates_key
          arguments:
            columns: [period_type, period_end, direction, nationality]
      - holds_for_every_row:
          name: migration_estimates_are_present
          arguments:
            condition: >
              isfinite(estimate) and (estimate >= -1e-9 or direction = 'net') and coalesce(lower_95 <= upper_95, true)
    columns:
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
        description: british, eu, non_eu or total.
        config: {meta: {unit: label}}
      - name: estimate
        data_type: double
        description: Long-term migrants, after all adjustments.
        config: {meta: {unit: people}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval. Null where the survey has no standard errors.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: people}}
      - name: source
        data_type: varchar
        description: border, rapid, survey, model or mixed.
        config: {meta: {unit: label}}
      - name: status
        data_type: varchar
        description: >
          observed; provisional while outcomes are still unknown, or the records' start hides some;
          forecast for months past the last tax year.
        config: {meta: {unit: label}}
      - name: is_fully_adjusted
        data_type: boolean
        description: False if a step could not be applied for want of data. migration_notes or a finding names it.
        config: {meta: {unit: flag}}
      - name: definition
        data_type: varchar
        description: The var migration_definition.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
