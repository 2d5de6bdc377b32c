models:
  - name: migration_headline
    config: {meta: {method: combined_migration}}
    description: One row per period, direction and nationality, with the best estimate that exists for each month.
    data_tests:
      - unique_key:
          name: migration_headline_key
          arguments:
            columns: [period_type, period_end, direction, nationality]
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
      - name: status
        data_type: varchar
        description: final, provisional or modelled. A sum takes the weakest of its parts.
        config: {meta: {unit: label}}
      - name: method
        data_type: varchar
        description: border, rapid, survey, published (as its publisher gave it), classifier, model or mixed.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
