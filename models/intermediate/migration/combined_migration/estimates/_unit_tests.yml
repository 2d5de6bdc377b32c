unit_tests:
  - name: each_nationality_takes_its_chosen_source
    model: int_migration_sources
    description: >
      Estimates start at migration_from, or for RAPID at the next whole tax year, and a source with no migrant of a
      nationality does not cover it.
    overrides:
      vars: {british_source: survey, eu_source: rapid, non_eu_source: border, migration_from: 2017-07}
    given:
      - input: ref('int_record_events')
        format: csv
        rows: |
          source,nationality,first_month
          border,eu,2015-01-01
          border,non_eu,2015-01-01
          rapid,eu,2014-04-01
          rapid,non_eu,2014-04-01
      - {input: "ref('int_survey_months')", rows: []}
    expect:
      format: csv
      rows: |
        nationality,source,first_month
        eu,rapid,2018-04-01
        non_eu,border,2017-07-01

  - name: the_model_fills_only_the_months_that_the_survey_lacks
    model: int_survey_months
    description: A surveyed month stands, and a blank one takes the published scenario's estimate.
    given:
      - input: ref('stg_ips_monthly')
        format: csv
        rows: |
          month,direction,nationality,estimate
          2020-02-01,in,eu,100
          2020-03-01,in,eu,
      - input: ref('int_ssm_periods')
        format: csv
        rows: |
          period_type,period_end,direction,nationality,status,is_published,estimate
          month,2020-02-29,in,eu,provisional,true,90
          month,2020-03-31,in,eu,provisional,true,60
          month,2020-03-31,in,eu,provisional,false,20
    expect:
      format: csv
      rows: |
        month,estimate,source
        2020-02-01,100,survey
        2020-03-01,60,model

  - name: unseen_departures_are_dated_like_those_of_earlier_years
    model: int_unseen_departures
    description: >
      The final year's 40 stays at risk are spread over its months as the previous extract's early departures were.
    given:
      - input: ref('int_standardised_evidence')
        format: csv
        rows: |
          source,nationality,adjustment,direction,year,month,base,events
          border,non_eu,early_leavers,out,2022,2021-12-01,1,1
          border,non_eu,early_leavers,out,2022,2022-03-01,3,3
          border,non_eu,early_leavers,out,2023,,40,
      - input: ref('int_migration_sources')
        format: csv
        rows: |
          source,nationality,last_month
          border,non_eu,2023-06-01
    expect:
      format: csv
      rows: |
        month,base
        2022-07-01,0
        2022-08-01,0
        2022-09-01,0
        2022-10-01,0
        2022-11-01,0
        2022-12-01,10
        2023-01-01,0
        2023-02-01,0
        2023-03-01,30
        2023-04-01,0
        2023-05-01,0
        2023-06-01,0

  - name: each_kind_of_evidence_gives_a_proportion
    model: int_proportion_evidence
    description: >
      Earlier years give events over those at risk, by category and pooled, students give the share not in work, and the
      survey gives the share of children.
    given:
      - input: ref('int_standardised_evidence')
        format: csv
        rows: |
          source,nationality,adjustment,category,year,base,events
          border,non_eu,returners,work,2022,48,12
          border,non_eu,returners,study,2022,16,8
          border,non_eu,returners,work,2023,50,
      - input: ref('int_migration_sources')
        rows: [{source: border, nationality: non_eu}]
      - input: ref('stg_student_employment')
        rows: [{linked_students: 100, in_work: 75}]
      - input: ref('stg_ips_ages')
        rows: [{children: 10, adults: 70}]
      - {input: "ref('stg_migration_proportions')", rows: []}
    expect:
      format: csv
      rows: |
        adjustment,category,basis,proportion
        returners,work,earlier_years,0.25
        returners,study,earlier_years,0.5
        returners,,pooled_years,0.3125
        students,,student_employment,0.25
        under_16,,ips_ages,0.125

  - name: a_year_uses_its_own_proportion_or_else_the_nearest_years
    model: int_proportion_weights
    description: An observed year keeps its own proportion, and another takes the weighted mean of the nearest years.
    overrides:
      vars: {adjustment_history_years: 2}
    given:
      - input: ref('int_adjustment_bases')
        format: csv
        rows: |
          adjustment,direction,nationality,category,year,base
          students,in,eu,all,2018,10
          students,in,eu,all,2020,10
      - input: ref('int_proportion_evidence')
        format: csv
        rows: |
          adjustment,basis,year,proportion,weight
          students,student_employment,2016,0.5,100
          students,student_employment,2017,0.25,100
          students,student_employment,2018,0.75,300
      - {input: "ref('int_proportion_drift')", rows: []}
    expect:
      format: csv
      rows: |
        year,evidence_year,weight,proportion
        2018,2016,0,0.75
        2018,2017,0,0.75
        2018,2018,1,0.75
        2020,2016,0,0.625
        2020,2017,0.25,0.625
        2020,2018,0.75,0.625

  - name: a_supplied_proportion_wins_then_the_categorys_own
    model: int_proportion_weights
    description: A supplied proportion comes first, then the category's own history, then that of all categories.
    given:
      - input: ref('int_adjustment_bases')
        format: csv
        rows: |
          adjustment,direction,nationality,category,year,base
          returners,out,non_eu,work,2023,10
          returners,out,non_eu,study,2023,10
          returners,out,non_eu,family,2023,10
      - input: ref('int_proportion_evidence')
        format: csv
        rows: |
          adjustment,category,basis,year,proportion,weight
          returners,work,supplied,,0.5,1
          returners,work,earlier_years,2022,0.0625,64
          returners,study,earlier_years,2022,0.25,32
          returners,,pooled_years,2022,0.125,96
      - {input: "ref('int_proportion_drift')", rows: []}
    expect:
      format: csv
      rows: |
        category,basis,proportion
        work,supplied,0.5
        study,earlier_years,0.25
        family,pooled_years,0.125

  - name: each_rapid_adjustment_acts_on_the_total_so_far
    model: int_rapid_year_draws
    description: >
      Undetermined arrivals and students are shares of their own bases, late registrants and children are shares of the
      total that they join, and the naturalised leave the emigrants.
    overrides:
      macros: {all_draws: "(select 0 as draw)"}
    given:
      - input: ref('int_rapid_counts')
        format: csv
        rows: |
          nationality,direction,year,raw
          eu,in,2022,100
          eu,out,2022,80
      - input: ref('int_applied_proportions')
        format: csv
        rows: |
          source,nationality,year,draw,direction,adjustment,base,proportion
          rapid,eu,2022,0,in,undetermined,40,0.5
          rapid,eu,2022,0,in,late_registration,,0.25
          rapid,eu,2022,0,in,students,64,0.5
          rapid,eu,2022,0,in,under_16,,0.25
          rapid,eu,2022,0,out,naturalisation,,0.25
    expect:
      format: csv
      rows: |
        direction,raw,undetermined,late_registration,naturalisation,students,under_16,total
        in,100,20,40,0,32,64,256
        out,80,0,0,-20,0,0,60

  - name: final_year_adjustments_correct_the_border_counts
    model: int_border_month_draws
    description: >
      Early leavers come off immigration and add to emigration, as do leavers with indefinite leave, and returners come
      off emigration.
    given:
      - input: ref('int_record_error_draws')
        format: csv
        rows: |
          nationality,month,draw,direction,people,false_share,shock
          non_eu,2023-06-01,0,in,0,0,0
          non_eu,2023-06-01,0,out,0,0,0
      - input: ref('int_record_events')
        format: csv
        rows: |
          source,nationality,month,direction,step,people
          border,non_eu,2023-06-01,in,raw,100
          border,non_eu,2023-06-01,out,raw,48
      - input: ref('int_applied_proportions')
        format: csv
        rows: |
          source,nationality,month,draw,direction,adjustment,base,proportion,is_applied
          border,non_eu,2023-06-01,0,in,early_leavers,80,0.125,true
          border,non_eu,2023-06-01,0,out,early_leavers,16,0.25,true
          border,non_eu,2023-06-01,0,out,returners,48,0.25,true
          border,non_eu,2023-06-01,0,out,indefinite_leave,32,0.0625,true
      - {input: "ref('int_final_year_cases')", rows: []}
      - {input: "ref('int_provisional_predictions')", rows: []}
      - {input: "ref('int_back_tests')", rows: []}
      - {input: "ref('int_proportion_weights')", rows: []}
      - {input: "ref('stg_unrecorded_migrants')", rows: []}
    expect:
      format: csv
      rows: |
        direction,raw,early_leavers,returners,indefinite_leave,estimate
        in,100,-10,0,0,90
        out,48,4,-12,2,42

  - name: the_classifier_replaces_the_ratios_and_the_back_test_widens_it
    model: int_border_month_draws
    description: >
      Of 100 counted arrivals 88 are expected to stay, and so are 40 whose leave is too short. A draw with a shock of
      2 then adds twice the back-test's error of an eighth.
    given:
      - input: ref('int_record_error_draws')
        rows: [{nationality: non_eu, month: 2023-06-01, draw: 1, direction: in, people: 0, false_share: 0, shock: 2}]
      - input: ref('int_record_events')
        rows: [{source: border, nationality: non_eu, month: 2023-06-01, direction: in, step: raw, people: 100}]
      - input: ref('int_applied_proportions')
        format: csv
        rows: |
          source,nationality,month,draw,direction,adjustment,base,proportion,is_applied
          border,non_eu,2023-06-01,1,in,early_leavers,100,0.5,false
      - input: ref('int_final_year_cases')
        rows: [{nationality: non_eu, month: 2023-06-01, direction: in, step: early_leavers, change_by_rule: -100}]
      - input: ref('int_provisional_predictions')
        format: csv
        rows: |
          nationality,month,draw,direction,step,people
          non_eu,2023-06-01,1,in,early_leavers,88
          non_eu,2023-06-01,1,in,extended_leave,40
      - input: ref('int_back_tests')
        rows: [{nationality: non_eu, direction: in, added_error: 0.125}]
      - {input: "ref('int_proportion_weights')", rows: []}
      - {input: "ref('stg_unrecorded_migrants')", rows: []}
    expect:
      rows: [{raw: 100, early_leavers: -12, extended_leave: 40, model_error: 32, estimate: 160}]

  - name: a_month_is_provisional_until_its_source_has_settled
    model: int_migration_months
    description: >
      The border's last 12 months and RAPID's last three tax years of arrivals are provisional, and months past the data
      are forecasts.
    overrides:
      vars: {migration_definition: un_12_months}
    given:
      - input: ref('int_migration_month_draws')
        format: csv
        rows: |
          nationality,direction,month,draw
          non_eu,in,2022-06-01,0
          non_eu,in,2022-07-01,0
          eu,in,2020-03-01,0
          eu,in,2020-04-01,0
          eu,in,2023-04-01,0
      - input: ref('int_migration_sources')
        format: csv
        rows: |
          nationality,source,last_month
          non_eu,border,2023-06-01
          eu,rapid,2023-03-01
      - {input: "ref('int_proportion_weights')", rows: []}
      - {input: "ref('int_surveyed_nationalities')", rows: []}
      - {input: "ref('int_record_errors')", rows: []}
      - {input: "ref('int_final_year_cases')", rows: []}
    expect:
      format: csv
      rows: |
        nationality,month,status
        non_eu,2022-06-01,observed
        non_eu,2022-07-01,provisional
        eu,2020-03-01,observed
        eu,2020-04-01,provisional
        eu,2023-04-01,forecast
