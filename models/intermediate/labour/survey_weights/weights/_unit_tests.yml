unit_tests:
  - name: controls_use_the_population_on_the_periods_middle_day
    model: int_lfs_control_population
    description: >
      January to March lies half way between two quarter ends, and a period with supplied controls needs no population.
    given:
      - input: ref('stg_lfs_responses')
        format: csv
        rows: |
          period_end,area_code
          2021-03-31,Region
          2021-06-30,Region
      - input: ref('stg_lfs_controls')
        format: csv
        rows: |
          period_end
          2021-06-30
      - input: ref('int_labour_population')
        format: csv
        rows: |
          quarter_end,area_code,sex,age,population
          2020-12-31,Town,male,30,1000
          2021-03-31,Town,male,30,1100
          2021-06-30,Town,male,30,1300
      - input: ref('int_area_ancestors')
        format: csv
        rows: |
          area_code,ancestor_code,distance
          Town,Town,0
          Town,Region,1
          Town,Nation,2
    expect:
      format: csv
      rows: |
        period_end,area_code,age,population
        2021-03-31,Region,30,1050

  - name: every_margin_is_scaled_to_one_total
    model: int_lfs_derived_controls
    description: >
      Countries of birth and tenure shares keep their proportions, and take the total of the quarterly population.
    overrides:
      vars: {lfs_control_total: population}
    given:
      - input: ref('int_lfs_margins')
        format: csv
        rows: |
          period_end,margin,country_of_birth,tenure,amount
          2021-03-31,area,,,1024
          2021-03-31,country of birth,uk,,720
          2021-03-31,country of birth,eu,,120
          2021-03-31,country of birth,non_eu,,120
          2021-03-31,tenure,,owned,0.625
          2021-03-31,tenure,,rented,0.375
      - input: ref('stg_lfs_responses')
        format: csv
        rows: |
          period_end
          2021-03-31
      - {input: "ref('stg_lfs_controls')", rows: []}
      - {input: "ref('stg_population_by_birth')", rows: []}
    expect:
      format: csv
      rows: |
        margin,country_of_birth,tenure,total
        area,,,1024
        country of birth,uk,,768
        country of birth,eu,,128
        country of birth,non_eu,,128
        tenure,,owned,640
        tenure,,rented,384

  - name: only_an_answer_that_is_needed_can_be_lacking
    model: int_lfs_sample
    description: A respondent needs an age, the answers that the controls use and, from 16, an economic activity.
    given:
      - input: ref('stg_lfs_responses')
        format: csv
        rows: |
          period_end,person_id,design_weight,age,sex,economic_activity
          2021-03-31,no_tenure,1,30,male,employed
          2021-03-31,child,1,15,male,
          2021-03-31,no_age,1,,male,employed
          2021-03-31,no_sex,1,30,,employed
          2021-03-31,no_activity,1,16,male,
      - input: ref('int_lfs_controls')
        format: csv
        rows: |
          period_end,sex
          2021-03-31,male
    expect:
      format: csv
      rows: |
        person_id,lacks
        no_tenure,
        child,
        no_age,age
        no_sex,sex
        no_activity,economic_activity

  - name: a_design_weight_is_divided_by_the_chance_of_response
    model: int_lfs_starting_weights
    description: >
      Log odds of 1 - 2 x 0.5 are an even chance, which doubles the weight, and a period with no issued sample is not
      adjusted.
    given:
      - input: ref('int_lfs_sample')
        format: csv
        rows: |
          period_end,household_id,design_weight
          2021-03-31,H,300
          2021-06-30,H,300
      - input: ref('stg_lfs_issued_sample')
        format: csv
        rows: |
          period_end,household_id,neighbourhood_code
          2021-03-31,H,N
      - input: ref('stg_neighbourhoods')
        rows: [{neighbourhood_code: 'N', characteristic: renting, value: 0.5}]
      - input: ref('int_lfs_response_model')
        format: csv
        rows: |
          period_end,characteristic,coefficient
          2021-03-31,(intercept),1
          2021-03-31,renting,-2
    expect:
      format: csv
      rows: |
        period_end,nonresponse_factor,starting_weight
        2021-03-31,2,600
        2021-06-30,1,300

  - name: a_control_counts_the_people_who_match_its_filled_cells
    model: int_lfs_control_members
    description: A blank cell matches everyone, age limits are inclusive, and an area holds its parts.
    given:
      - input: ref('int_lfs_starting_weights')
        format: csv
        rows: |
          period_end,person_number,area_code,sex,youngest,oldest
          2021-03-31,0,Town,male,24,24
          2021-03-31,1,Village,female,25,25
      - input: ref('int_lfs_controls')
        format: csv
        rows: |
          period_end,control_number,area_code,sex,age_from,age_to
          2021-03-31,0,,,,
          2021-03-31,1,,,16,24
          2021-03-31,2,Region,female,,
          2021-03-31,3,Town,female,,
      - input: ref('int_area_ancestors')
        format: csv
        rows: |
          area_code,ancestor_code
          Town,Region
          Village,Region
    expect:
      format: csv
      rows: |
        control_number,person_number
        0,0
        0,1
        1,0
        2,1
