models:
  - name: labour_rti_accuracy
    config: {meta: {method: population_by_birth}}
    description: >
      One row per model, estimator, coefficient and level of area, summing up labour_rti_deviations (the paper's Tables
      1 and 3).
    data_tests:
      - unique_key:
          name: labour_rti_accuracy_key
          arguments:
            columns: [rti_model, estimator, coefficient, area_level]
    columns:
      - name: rti_model
        data_type: varchar
        description: 'regional or national: whose payroll growth an area follows.'
        config: {meta: {unit: label}}
      - name: estimator
        data_type: varchar
        description: adjusted (net of UK nationals' growth) or unadjusted.
        config: {meta: {unit: label}}
      - name: coefficient
        data_type: double
        description: The share of a change in payroll growth that passes to the population.
        config: {meta: {unit: ratio}}
      - name: area_level
        data_type: varchar
        description: Whether regional estimates are scored, or their national sums.
        config: {meta: {unit: label}}
      - name: comparisons
        data_type: bigint
        description: Estimates scored.
        config: {meta: {unit: count}}
      - name: mean_relative_deviation
        data_type: double
        description: Mean of the relative deviations, which shows bias.
        config: {meta: {unit: fraction}}
      - name: mean_absolute_relative_deviation
        data_type: double
        description: Mean of their sizes.
        config: {meta: {unit: fraction}}
      - name: largest_absolute_relative_deviation
        data_type: double
        description: The largest of their sizes.
        config: {meta: {unit: fraction}}
      - name: mean_absolute_deviation
        data_type: double
        description: Mean size of the deviations.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: largest_absolute_deviation
        data_type: double
        description: The largest size.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
