models:
  - name: migration_provisional
    config: {meta: {method: combined_migration}}
    description: >
      One row per month of the border data's final year, direction and nationality, classified by rule and by model.
    data_tests:
      - unique_key:
          name: migration_provisional_key
          arguments:
            columns: [month, direction, nationality]
    columns:
      - name: month
        data_type: date
        description: First day of the month.
        config: {meta: {unit: date}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: A nationality that the border records serve.
        config: {meta: {unit: label}}
      - name: open_cases
        data_type: double
        description: Arrivals or departures whose outcome is not yet certain.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: by_rule
        data_type: double
        description: Migrants whose outcome is certain.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: by_model
        data_type: double
        description: Expected migrants among the open cases, and whatever else the month's estimate holds.
        config: {meta: {unit: people, disclosure: count}}
      - name: estimate
        data_type: double
        description: Their sum, which is the month's figure in migration_estimates.
        config: {meta: {unit: people, disclosure: count}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: people}}
      - name: ratio_estimate
        data_type: double
        description: What the final-year ratios would give, for comparison only.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
