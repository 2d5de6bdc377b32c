models:
  - name: census_adjustment_total
    config: {meta: {method: sex_ratio_adjustment}}
    description: One row per census, with the adjustment summed over ages.
    data_tests:
      - unique_key:
          name: census_adjustment_total_key
          arguments:
            columns: [census_year]
    columns:
      - name: census_year
        data_type: integer
        description: Year of the census.
        config: {meta: {unit: year}}
      - name: male_adjustment
        data_type: double
        description: Men to add, with women fixed. It can be negative.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: people}}
      - name: is_beyond_sampling_noise
        data_type: boolean
        description: Whether the interval excludes 0.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
