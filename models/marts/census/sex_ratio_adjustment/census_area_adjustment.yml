models:
  - name: census_area_adjustment
    config: {meta: {method: sex_ratio_adjustment}}
    description: One row per census, lowest area and single age. Each age group sums to its national adjustment.
    data_tests:
      - unique_key:
          name: census_area_adjustment_key
          arguments:
            columns: [census_year, area_code, age]
    columns:
      - name: census_year
        data_type: integer
        description: Year of the census.
        config: {meta: {unit: year}}
      - name: area_code
        data_type: varchar
        description: Code of the area.
        config: {meta: {unit: code}}
      - name: age
        data_type: integer
        description: Age in whole years.
        config: {meta: {unit: years}}
      - name: estimated_men
        data_type: double
        description: The census's estimate of men.
        config: {meta: {unit: people, disclosure: count}}
      - name: male_adjustment
        data_type: double
        description: Men to add, with women fixed. It can be negative.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: adjusted_men
        data_type: double
        description: Their sum.
        config: {meta: {unit: people}}
      - name: distributed_by
        data_type: varchar
        description: undercount or population.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
