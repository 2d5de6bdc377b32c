models:
  - name: labour_rti_deviations
    config: {meta: {method: population_by_birth}}
    description: >
      One row per model, estimator, coefficient, period, area and country of birth, against net migration (the paper's
      Tables 1 and A1).
    data_tests:
      - unique_key:
          name: labour_rti_deviations_key
          arguments:
            columns: [rti_model, estimator, coefficient, period_end, area_code, country_of_birth]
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
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: area_code
        data_type: varchar
        description: Code of the area, or all.
        config: {meta: {unit: code}}
      - name: country_of_birth
        data_type: varchar
        description: eu or non_eu.
        config: {meta: {unit: label}}
      - name: net_migration
        data_type: double
        description: The benchmark, for the twelve months.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: estimated_change
        data_type: double
        description: The estimated growth rate times the known population a year earlier.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: deviation
        data_type: double
        description: The estimate less the benchmark.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: relative_deviation
        data_type: double
        description: The deviation over the benchmark's size. Null where that is 0.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
