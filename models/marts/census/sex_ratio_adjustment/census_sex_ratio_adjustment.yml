models:
  - name: census_sex_ratio_adjustment
    config: {meta: {method: sex_ratio_adjustment}}
    description: One row per census and age group, with the men to add and whether the gap is beyond sampling noise.
    data_tests:
      - unique_key:
          name: census_sex_ratio_adjustment_key
          arguments:
            columns: [census_year, age_from]
    columns:
      - name: census_year
        data_type: integer
        description: Year of the census.
        config: {meta: {unit: year}}
      - name: age_from
        data_type: integer
        description: Lowest age of the group.
        config: {meta: {unit: years}}
      - name: age_group
        data_type: varchar
        description: The age group, such as 20-24 or 90+.
        config: {meta: {unit: label}}
      - name: estimated_men
        data_type: double
        description: The census's estimate of men.
        config: {meta: {unit: people, disclosure: count}}
      - name: estimated_women
        data_type: double
        description: The census's estimate of women.
        config: {meta: {unit: people, disclosure: count}}
      - name: alternative_men
        data_type: double
        description: Men counted, over their implied response rate.
        config: {meta: {unit: people, disclosure: count}}
      - name: alternative_women
        data_type: double
        description: Women counted, over their implied response rate.
        config: {meta: {unit: people, disclosure: count}}
      - name: census_sex_ratio
        data_type: double
        description: The ratio of the estimates.
        config: {meta: {unit: men_per_100_women}}
      - name: ls_sex_ratio
        data_type: double
        description: The ratio of the alternative populations that the study implies.
        config: {meta: {unit: men_per_100_women}}
      - name: ls_sex_ratio_lower_95
        data_type: double
        description: Lower end of its 95% bootstrap interval.
        config: {meta: {unit: men_per_100_women}}
      - name: ls_sex_ratio_upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: men_per_100_women}}
      - name: is_beyond_sampling_noise
        data_type: boolean
        description: Whether the census's ratio lies outside the interval.
        config: {meta: {unit: flag}}
      - name: male_shortfall
        data_type: double
        description: The men who would bring the census to the study's ratio.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: male_shortfall_lower_95
        data_type: double
        description: Lower end of its 95% interval.
        config: {meta: {unit: people}}
      - name: male_shortfall_upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: people}}
      - name: ls_weight
        data_type: double
        description: The weight of the study's ratio in the target.
        config: {meta: {unit: fraction}}
      - name: target_sex_ratio
        data_type: double
        description: The weighted mean of the study's ratio and the census's.
        config: {meta: {unit: men_per_100_women}}
      - name: male_adjustment
        data_type: double
        description: Men to add, with women fixed. It can be negative.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: male_adjustment_lower_95
        data_type: double
        description: Lower end of its 95% interval.
        config: {meta: {unit: people}}
      - name: male_adjustment_upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: people}}
      - name: has_incomplete_events
        data_type: boolean
        description: Whether the decade's exits were scaled up because some are not yet recorded.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
