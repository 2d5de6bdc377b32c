unit_tests:
  - name: a_quarter_counts_the_closed_days_at_its_edges
    model: int_quarter_edges
    description: 2023 ended with a weekend, and March 2024 with Good Friday and a weekend.
    overrides:
      vars: {closed_day_adjustment: true, holiday_calendar: GB-ENG}
    given:
      - input: ref('stg_births')
        format: csv
        rows: |
          quarter_end
          2021-06-30
      - input: ref('stg_death_registrations')
        format: csv
        rows: |
          quarter_end
          2024-03-31
    expect:
      format: csv
      rows: |
        quarter_end,days,closed_before_start,closed_at_end
        2021-06-30,91,0,0
        2024-03-31,91,2,3

  - name: births_follow_the_change_in_registrations
    model: int_births
    description: >
      Births are last year's, times this year's registrations over last year's, or times 1 if last year had none.
    given:
      - {input: "ref('int_month_shares')", rows: []}
      - input: ref('stg_births')
        format: csv
        rows: |
          quarter_end,area_code,sex,occurrences,registered_in_quarter
          2020-06-30,A,female,96,64
          2020-06-30,B,female,32,0
          2021-06-30,A,female,,80
          2021-06-30,B,female,,7
      - input: ref('int_quarter_edges')
        format: csv
        rows: |
          quarter_end,days,closed_before_start,closed_at_end
          2020-06-30,91,0,0
          2021-06-30,91,0,0
    expect:
      format: csv
      rows: |
        quarter_end,area_code,births,status
        2020-06-30,A,96,observed
        2020-06-30,B,32,observed
        2021-06-30,A,120,provisional
        2021-06-30,B,32,provisional

  - name: births_are_scaled_on_the_same_season_if_there_is_one
    model: int_births
    description: >
      June is scaled on the June before, but September has no earlier September and uses the latest final quarter.
    given:
      - {input: "ref('int_month_shares')", rows: []}
      - input: ref('stg_births')
        format: csv
        rows: |
          quarter_end,area_code,sex,occurrences,registered_in_quarter
          2020-06-30,A,female,100,50
          2021-03-31,A,female,80,60
          2021-06-30,A,female,,75
          2021-09-30,A,female,,30
      - input: ref('int_quarter_edges')
        format: csv
        rows: |
          quarter_end,days,closed_before_start,closed_at_end
          2020-06-30,91,0,0
          2021-03-31,90,0,0
          2021-06-30,91,0,0
          2021-09-30,92,0,0
    expect:
      format: csv
      rows: |
        quarter_end,births,basis
        2020-06-30,100,occurrences
        2021-03-31,80,occurrences
        2021-06-30,150,scaled_registrations
        2021-09-30,40,scaled_on_other_season

  - name: closed_days_hold_back_birth_registrations
    model: int_births
    description: >
      Half of 2023's births missed their quarter, a delay of 45 days, so 2024's registrations cover 43 of the usual 46
      days and are raised from 86 to 92.
    given:
      - {input: "ref('int_month_shares')", rows: []}
      - input: ref('stg_births')
        format: csv
        rows: |
          quarter_end,area_code,sex,occurrences,registered_in_quarter
          2023-03-31,A,female,128,64
          2024-03-31,A,female,,86
      - input: ref('int_quarter_edges')
        format: csv
        rows: |
          quarter_end,days,closed_before_start,closed_at_end
          2023-03-31,90,1,0
          2024-03-31,91,2,3
    expect:
      format: csv
      rows: |
        quarter_end,births
        2023-03-31,128
        2024-03-31,184

  - name: births_to_visitors_are_shared_among_the_areas
    model: int_births
    description: Births to mothers who live elsewhere go to the areas in proportion to their own.
    given:
      - {input: "ref('int_month_shares')", rows: []}
      - input: ref('stg_births')
        format: csv
        rows: |
          quarter_end,area_code,sex,occurrences
          2020-06-30,A,female,50
          2020-06-30,B,female,150
          2020-06-30,elsewhere,female,8
      - input: ref('int_quarter_edges')
        format: csv
        rows: |
          quarter_end,days,closed_before_start,closed_at_end
          2020-06-30,91,0,0
    expect:
      format: csv
      rows: |
        area_code,births
        A,52
        B,156

  - name: deaths_follow_their_bands_registrations
    model: int_death_estimates
    description: >
      Each age has last year's deaths, times its band's registrations over last year's, or times 1 if last year had
      none.
    given:
      - input: ref('int_death_occurrences')
        format: csv
        rows: |
          quarter_end,area_code,sex,age,occurrences
          2020-06-30,A,male,40,8
          2020-06-30,A,male,65,16
          2020-06-30,A,male,80,32
      - input: ref('stg_death_registrations')
        format: csv
        rows: |
          quarter_end,area_code,sex,age_from,registrations
          2020-06-30,A,male,0,0
          2020-06-30,A,male,65,40
          2021-06-30,A,male,0,5
          2021-06-30,A,male,65,60
      - input: ref('int_quarter_edges')
        format: csv
        rows: |
          quarter_end,days,closed_before_start,closed_at_end
          2020-06-30,91,0,0
          2021-06-30,91,0,0
      - {input: "ref('int_expected_deaths')", rows: []}
    expect:
      format: csv
      rows: |
        quarter_end,age,deaths,status
        2020-06-30,40,8,observed
        2020-06-30,65,16,observed
        2020-06-30,80,32,observed
        2021-06-30,40,8,provisional
        2021-06-30,65,24,provisional
        2021-06-30,80,48,provisional

  - name: closed_days_move_death_registrations_between_quarters
    model: int_death_estimates
    description: A quarter of 90 days that takes in 3 closed days and passes on 1 has registered 92 days of deaths.
    given:
      - input: ref('int_death_occurrences')
        format: csv
        rows: |
          quarter_end,area_code,sex,age,occurrences
          2020-03-31,A,male,80,64
      - input: ref('stg_death_registrations')
        format: csv
        rows: |
          quarter_end,area_code,sex,age_from,registrations
          2020-03-31,A,male,0,64
          2021-03-31,A,male,0,92
      - input: ref('int_quarter_edges')
        format: csv
        rows: |
          quarter_end,days,closed_before_start,closed_at_end
          2020-03-31,91,0,0
          2021-03-31,90,3,1
      - {input: "ref('int_expected_deaths')", rows: []}
    expect:
      format: csv
      rows: |
        quarter_end,deaths
        2020-03-31,64
        2021-03-31,90

  - name: registrations_alone_stand_for_deaths
    model: int_death_estimates
    description: >
      With no final year to scale, a band's registrations are spread over its ages like the deaths expected there.
    given:
      - {input: "ref('int_death_occurrences')", rows: []}
      - input: ref('stg_death_registrations')
        format: csv
        rows: |
          quarter_end,area_code,sex,age_from,registrations
          2021-06-30,A,male,0,5
          2021-06-30,A,male,65,40
      - input: ref('int_quarter_edges')
        format: csv
        rows: |
          quarter_end,days,closed_before_start,closed_at_end
          2021-06-30,91,0,0
      - input: ref('int_expected_deaths')
        format: csv
        rows: |
          year,sex,age,deaths
          2020,male,64,2
          2020,male,65,1
          2020,male,66,3
    expect:
      format: csv
      rows: |
        age,deaths,basis
        64,5,unscaled_registrations
        65,10,unscaled_registrations
        66,30,unscaled_registrations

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

  - name: open_and_unstated_ages_are_spread
    model: int_death_occurrences
    description: >
      The 16 deaths at 1+ fall as the life table expects, one to three. The 8 of unstated age follow the stated ones.
    given:
      - input: ref('stg_deaths')
        format: csv
        rows: |
          quarter_end,area_code,sex,age_at_death,occurrences
          2020-09-30,A,male,0,16
          2020-09-30,A,male,1,16
          2020-09-30,A,male,,8
      - input: ref('int_expected_deaths')
        format: csv
        rows: |
          year,area_code,sex,age,deaths
          2020,A,male,0,5
          2020,A,male,1,1
          2020,A,male,2,3
      - {input: "ref('int_month_shares')", rows: []}
    expect:
      format: csv
      rows: |
        age,occurrences
        0,20
        1,5
        2,15
