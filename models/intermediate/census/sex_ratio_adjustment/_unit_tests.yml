unit_tests:
  - name: the_nation_is_supplied_or_summed_from_its_areas
    model: int_census_population
    description: >
      A census with no national figures is summed over areas into five-year groups, the last of which is open.
    overrides:
      vars: {ls_top_age: 85}
    given:
      - input: ref('stg_census_population')
        format: csv
        rows: |
          census_year,sex,age_from,counted,estimated
          2011,male,20,90,100
      - input: ref('stg_census_estimates')
        format: csv
        rows: |
          census_year,area_code,sex,age,counted,estimated
          2011,A,male,20,1,1
          2021,A,male,20,80,90
          2021,B,male,24,60,70
          2021,A,male,90,9,10
      - {input: "ref('int_ls_cells')", rows: []}
    expect:
      format: csv
      rows: |
        census_year,age_from,counted,estimated
        2011,20,90,100
        2021,20,140,160
        2021,85,9,10

  - name: men_are_added_to_move_the_ratio_towards_the_studys
    model: int_sex_ratio_adjustment
    description: >
      Counts over response rates give the study's ratio, which has full weight at 20 to 24, half at 35 to 39 and none
      from 50, and women stay fixed.
    given:
      - input: ref('int_ls_attrition')
        format: csv
        rows: |
          census_year,age_from,sex,implied_response_rate
          2021,20,male,0.625
          2021,20,female,0.875
          2021,35,male,0.625
          2021,35,female,0.875
          2021,50,male,0.625
          2021,50,female,0.875
      - input: ref('int_census_population')
        format: csv
        rows: |
          census_year,age_from,sex,counted,estimated
          2021,20,male,800,1024
          2021,20,female,896,1024
          2021,35,male,800,1024
          2021,35,female,896,1024
          2021,50,male,800,1024
          2021,50,female,896,1024
    expect:
      format: csv
      rows: |
        age_from,ls_sex_ratio,ls_weight,target_sex_ratio,male_adjustment
        20,125,1,125,256
        35,125,0.5,112.5,128
        50,125,0,100,0

  - name: the_added_men_go_where_the_census_missed_men
    model: int_area_adjustment
    description: An age group's adjustment is shared by estimated less counted men, and an overcount has no claim.
    overrides:
      vars: {census_distribution: undercount}
    given: &three_areas
      - input: ref('stg_census_estimates')
        format: csv
        rows: |
          census_year,area_code,sex,age,counted,estimated
          2021,A,male,20,470,500
          2021,B,male,24,240,250
          2021,C,male,22,260,250
          2021,C,female,22,100,250
      - input: ref('int_sex_ratio_adjustment')
        rows: [{census_year: 2021, age_from: 20, estimated_men: 1000, male_adjustment: 80}]
    expect:
      format: csv
      rows: |
        area_code,male_adjustment
        A,60
        B,20
        C,0

  - name: the_added_men_can_be_shared_by_population
    model: int_area_adjustment
    description: The same adjustment is shared by estimated men.
    overrides:
      vars: {census_distribution: population}
    given: *three_areas
    expect:
      format: csv
      rows: |
        area_code,male_adjustment
        A,40
        B,20
        C,20
