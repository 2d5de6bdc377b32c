unit_tests:
  - name: unemployment_is_a_rate_of_the_active_and_the_others_of_everyone
    model: labour_market_estimates
    description: Levels are sums of weights, and only the unemployment rate leaves the inactive out of its denominator.
    given:
      - input: ref('int_lfs_sample')
        format: csv
        rows: |
          period_end,person_number,economic_activity
          2021-03-31,0,employed
          2021-03-31,1,unemployed
          2021-03-31,2,inactive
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
          period_end,person_number,age_group
          2021-03-31,0,16-64
          2021-03-31,1,16-64
          2021-03-31,2,16-64
      - {input: "ref('int_lfs_standard_errors')", rows: []}
      - {input: "ref('stg_input_methods')", rows: []}
    expect:
      format: csv
      rows: |
        measure,estimate
        employed,600
        unemployed,200
        inactive,800
        employment_rate,0.375
        unemployment_rate,0.25
        inactivity_rate,0.5
