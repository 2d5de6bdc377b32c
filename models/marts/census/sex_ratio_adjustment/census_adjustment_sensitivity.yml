models:
  - name: census_adjustment_sensitivity
    config: {meta: {method: sex_ratio_adjustment}}
    description: One row per census, scenario for the base rates, scenario for the weights and age group.
    data_tests:
      - unique_key:
          name: census_adjustment_sensitivity_key
          arguments:
            columns: [census_year, base_rates, weights, age_from]
    columns:
      - name: census_year
        data_type: integer
        description: Year of the census.
        config: {meta: {unit: year}}
      - name: base_rates
        data_type: varchar
        description: as_measured, or how the rates are moved in the decades after the base.
        config: {meta: {unit: label}}
      - name: weights
        data_type: varchar
        description: as_set, halved, full_where_weighted or full_at_all_ages.
        config: {meta: {unit: label}}
      - name: age_from
        data_type: integer
        description: Lowest age of the group.
        config: {meta: {unit: years}}
      - name: age_group
        data_type: varchar
        description: The age group, such as 20-24 or 90+.
        config: {meta: {unit: label}}
      - name: ls_sex_ratio
        data_type: double
        description: The ratio of the alternative populations that the study implies.
        config: {meta: {unit: men_per_100_women}}
      - name: male_adjustment
        data_type: double
        description: Men to add, with women fixed. It can be negative.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: target_sex_ratio
        data_type: double
        description: The weighted mean of the study's ratio and the census's.
        config: {meta: {unit: men_per_100_women}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
