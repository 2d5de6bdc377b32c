unit_tests:
  - name: a_total_is_a_weighted_sum_and_anything_else_is_a_ratio_of_two
    model: int_survey_cells
    description: Someone who adds to neither side of a ratio, as the inactive do to unemployment, is not in its base.
    given:
      - input: ref('int_lfs_sample')
        format: csv
        rows: |
          period_end,person_number
          2021-03-31,0
          2021-03-31,1
          2021-03-31,2
      - input: ref('int_lfs_weights')
        format: csv
        rows: |
          period_end,person_number,weight
          2021-03-31,0,600
          2021-03-31,1,200
          2021-03-31,2,800
      - input: ref('int_lfs_domains')
        format: csv
        rows: |
          period_end,person_number,is_default
          2021-03-31,0,true
          2021-03-31,1,true
          2021-03-31,2,true
      - input: ref('int_survey_values')
        format: csv
        rows: |
          period_end,person_number,is_default,measure,numerator,denominator
          2021-03-31,0,true,unemployed,0,
          2021-03-31,1,true,unemployed,1,
          2021-03-31,2,true,unemployed,0,
          2021-03-31,0,true,unemployment_rate,0,1
          2021-03-31,1,true,unemployment_rate,1,1
          2021-03-31,2,true,unemployment_rate,0,0
      - {input: "ref('int_survey_measures')", rows: []}
    expect:
      format: csv
      rows: |
        measure,estimate,respondents,contributors
        unemployed,200,3,1
        unemployment_rate,0.25,2,1
