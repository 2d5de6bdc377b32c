unit_tests:
  - name: an_eighth_of_deaths_move_up_and_the_top_age_is_open
    model: int_deaths
    given:
      - input: ref('int_mid_year_totals')
        rows: [{top_age: 90}]
      - input: ref('int_death_estimates')
        format: csv
        rows: |
          quarter_end,area_code,sex,age,is_age_at_death,deaths
          2021-09-30,A,male,88,true,16
          2021-09-30,A,male,89,true,8
          2021-09-30,A,male,97,true,4
    expect:
      rows:
        - {age: 88, deaths: 14}
        - {age: 89, deaths: 9}
        - {age: 90, deaths: 5}
