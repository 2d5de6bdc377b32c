unit_tests:
  - name: the_last_exit_shows_how_much_of_the_decade_is_recorded
    model: int_ls_censuses
    description: Exits that stop three quarters of the way through the last decade are three quarters recorded.
    given:
      - input: ref('stg_ls_events')
        format: csv
        rows: |
          member_id,event,event_date
          A,census,2001-04-01
          A,census,2011-04-01
          B,census,2001-04-01
          B,death,2008-09-30
      - {input: "ref('stg_ls_counts')", rows: []}
    expect:
      format: csv
      rows: |
        census_year,previous_day,exits_recorded
        2001,,0.75
        2011,2001-04-01,0.75

  - name: a_member_enters_a_decade_one_way_and_leaves_it_one_way
    model: int_ls_member_decades
    description: >
      Leaving and returning within a decade is no exit, returning in a later one is an immigration, and a member can be
      first found or lost.
    given:
      - input: ref('stg_ls_events')
        format: csv
        rows: |
          member_id,event,event_date
          back,census,1971-04-25
          back,emigration,1973-01-01
          back,re_entry,1975-01-01
          back,census,1981-04-05
          away,census,1971-04-25
          away,emigration,1979-01-01
          away,re_entry,1985-01-01
          away,census,1991-04-21
          late,census,1981-04-05
          baby,birth,1981-04-28
          baby,census,1991-04-21
      - input: ref('int_ls_censuses')
        format: csv
        rows: |
          census_year,census_day,previous_day,next_year
          1971,1971-04-25,,1981
          1981,1981-04-05,1971-04-25,1991
          1991,1991-04-21,1981-04-05,
    expect:
      format: csv
      rows: |
        member_id,census_year,origin,has_left,is_found,is_first_found
        back,1971,,false,true,false
        back,1981,continuing,false,true,false
        back,1991,continuing,false,false,false
        away,1971,,false,true,false
        away,1981,continuing,true,false,false
        away,1991,immigrant,false,true,false
        late,1981,,false,true,true
        late,1991,first_found,false,false,false
        baby,1991,birth,false,true,false

  - name: a_rounded_date_of_birth_does_not_cross_census_day
    model: int_ls_member_cohorts
    description: >
      A cohort is the year of a member's first census less their age at it, and the birth event decides which census
      that is.
    overrides:
      vars: {census_interval: 10}
    given:
      - input: ref('stg_ls_events')
        format: csv
        rows: |
          member_id,date_of_birth,event,event_date
          founder,1950-07-01,census,1971-04-25
          born_before,1981-07-01,birth,1981-02-10
          born_after,1981-04-01,birth,1981-04-28
      - input: ref('int_ls_censuses')
        format: csv
        rows: |
          census_year,census_day,previous_day,next_year
          1971,1971-04-25,,1981
          1981,1981-04-05,1971-04-25,1991
          1991,1991-04-21,1981-04-05,
    expect:
      format: csv
      rows: |
        member_id,cohort
        founder,1951
        born_before,1981
        born_after,1982

  - name: base_rates_are_members_lost_over_members_at_risk
    model: int_ls_cells
    description: >
      A group comes from the one ten years younger, 85+ from three groups, and each rate is those lost over entrants
      less exits.
    overrides:
      vars: {census_interval: 10, ls_top_age: 85}
    given:
      - input: ref('int_ls_counts')
        format: csv
        rows: |
          census_year,is_base,sex,age_from,found,first_found_exits,continuing_exits,continuing_lost,immigrants,immigrant_exits,immigrants_lost,births,birth_exits,births_lost
          1971,false,male,20,1000,,,,,,,,,
          1971,false,male,75,400,,,,,,,,,
          1971,false,male,80,300,,,,,,,,,
          1971,false,male,85,100,,,,,,,,,
          1981,true,male,0,375,0,0,0,0,0,0,410,10,25
          1981,true,male,30,760,0,200,100,100,20,20,0,0,0
          1981,true,male,85,150,0,600,50,0,0,0,0,0,0
    expect:
      format: csv
      rows: |
        age_from,opening_members,continuing_rate,immigrant_rate,birth_rate
        0,0,,,0.0625
        30,1000,0.125,0.25,
        85,800,0.25,,

  - name: the_chain_carries_expected_members_on_at_the_base_rates
    model: int_ls_attrition
    description: >
      Those at risk in 1991 are 1981's expected members less exits, each kind of entrant is thinned at its base rate,
      and response is found over expected.
    overrides:
      vars: {census_interval: 10, ls_top_age: 85}
    given:
      - input: ref('int_ls_cells')
        format: csv
        rows: |
          run,sex,census_year,is_base,age_from,found,opening_members,continuing_exits,first_found_at_risk,continuing_rate,immigrants_at_risk,immigrant_rate,births_at_risk,birth_rate
          0,male,1981,true,30,760,1000,200,0,0.125,80,0.25,0,
          0,male,1991,false,40,448,700,120,40,0.25,4,0.5,0,
          0,male,1991,false,0,300,0,0,0,,0,,400,0.0625
    expect:
      format: csv
      rows: |
        census_year,age_from,continuing_at_risk,expected_members,implied_response_rate
        1981,30,800,760,1
        1991,40,640,512,0.875
        1991,0,0,375,0.8
