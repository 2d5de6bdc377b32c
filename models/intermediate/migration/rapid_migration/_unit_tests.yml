unit_tests:
  - name: a_years_weeks_are_those_of_its_longest_activity
    model: int_rapid_years
    description: >
      Out-of-work benefit adds to work, other activities overlap it, a year holds 52 weeks, and neither a pension paid
      abroad nor a year with no UK address counts.
    given:
      - input: ref('stg_rapid_activity')
        format: csv
        rows: |
          person_id,weeks_employed,weeks_self_employed,weeks_out_of_work_benefit,weeks_housing_benefit,weeks_pension,pension_paid_abroad,has_uk_address
          adds,20,30,5,0,0,false,true
          overlaps,20,0,0,40,0,false,true
          capped,50,0,10,0,0,false,true
          pension_abroad,4,0,0,0,52,true,true
          no_address,52,0,0,0,0,false,false
    expect:
      format: csv
      rows: |
        person_id,weeks
        adds,35
        overlaps,40
        capped,52
        pension_abroad,4
        no_address,0

  - name: a_year_with_no_activity_ends_a_run
    model: int_rapid_runs
    description: A run is unbroken active years from registration on, and a year with no row or no weeks ends it.
    given:
      - input: ref('int_rapid_people')
        format: csv
        rows: |
          person_id,nationality,registration_date,is_rejected
          A,eu,2015-04-06,false
      - input: ref('int_rapid_years')
        format: csv
        rows: |
          person_id,tax_year_ending,weeks
          A,2015,3
          A,2016,20
          A,2017,45
          A,2019,0
          A,2020,10
    expect:
      format: csv
      rows: |
        run_start,run_end,weeks_0,weeks_1,weeks_2
        2016,2017,20,45,0
        2020,2020,10,0,0

  - name: the_first_rule_that_holds_gives_the_category
    model: int_rapid_first_arrivals
    description: >
      A migrant has 52 weeks in two years (1), or does with the 20 weeks before registering (2), or is active in the
      next two years (3), or reaches 52 with the 47 weeks from registering to 5 April (4).
    overrides:
      vars: {migration_definition: un_12_months}
    given:
      - input: ref('int_rapid_people')
        format: csv
        rows: |
          person_id,nationality,is_rejected,arrival_date,registration_date
          one,eu,false,2015-05-01,2015-05-08
          two,eu,false,2015-01-01,2015-05-21
          three,eu,false,2015-05-01,2015-05-08
          four,eu,false,2015-05-01,2015-05-08
          short_term,eu,false,2015-05-01,2015-05-08
      - input: ref('int_rapid_runs')
        format: csv
        rows: |
          person_id,run_start,run_end,weeks_0,weeks_1,weeks_2
          one,2016,2017,30,22,0
          two,2016,2017,20,12,0
          three,2016,2018,5,5,5
          four,2016,2017,1,5,0
          short_term,2016,2017,1,4,0
      - input: ref('int_rapid_extract')
        rows: [{latest_year: 2020}]
    expect:
      format: csv
      rows: |
        person_id,arrival_tax_year,long_term_category
        one,2016,1
        two,2015,2
        three,2016,3
        four,2016,4
        short_term,2016,

  - name: a_migrant_departs_in_their_last_active_year
    model: int_rapid_first_arrivals
    description: >
      A departure needs a later year with no activity and is never within 12 months of arrival, and a recent arrival
      with no category is undetermined.
    overrides:
      vars: {migration_definition: un_12_months}
    given:
      - input: ref('int_rapid_people')
        format: csv
        rows: |
          person_id,nationality,is_rejected,arrival_date,registration_date
          left,eu,false,2015-05-01,2015-05-08
          one_full_year,eu,false,2015-04-06,2015-04-06
          still_here,eu,false,2015-05-01,2015-05-08
          recent,eu,false,2018-05-01,2018-05-08
          uk_national,british,false,2015-05-01,2015-05-08
      - input: ref('int_rapid_runs')
        format: csv
        rows: |
          person_id,run_start,run_end,weeks_0,weeks_1,weeks_2
          left,2016,2018,45,52,10
          one_full_year,2016,2016,52,0,0
          still_here,2016,2020,45,52,52
          recent,2019,2019,10,0,0
      - input: ref('int_rapid_extract')
        rows: [{latest_year: 2020}]
    expect:
      format: csv
      rows: |
        person_id,departure_tax_year,is_undetermined
        left,2018,false
        one_full_year,2017,false
        still_here,,false
        recent,,true

  - name: later_activity_is_a_re_arrival_unless_it_opens_the_data
    model: int_rapid_spells
    description: >
      A run after a departure is a new arrival, but someone who registered before the data and is active in their first
      year was already resident.
    given:
      - input: ref('int_rapid_first_arrivals')
        format: csv
        rows: |
          person_id,arrival_tax_year,registration_year,classified_year,earliest_departure,last_active_year
          back,2015,2015,2016,2016,2016
          old,2002,2002,,2003,2002
      - input: ref('int_rapid_runs')
        format: csv
        rows: |
          person_id,run_start,run_end,weeks_0,weeks_1,weeks_2
          back,2015,2016,45,50,0
          back,2019,2020,20,40,0
          old,2015,2017,52,52,3
      - input: ref('int_rapid_extract')
        rows: [{first_year: 2015, latest_year: 2022}]
    expect:
      format: csv
      rows: |
        person_id,kind,arrival_year,is_long_term,departure_year
        back,first_arrival,2015,true,2016
        back,re_arrival,2019,true,2020
        old,first_arrival,2002,false,
        old,resident,2002,true,2017

  - name: long_term_spells_are_counted_in_the_april_of_their_tax_year
    model: int_rapid_events
    description: Long-term spells give an arrival and any departure, except that earlier residents only depart.
    given:
      - input: ref('int_rapid_spells')
        format: csv
        rows: |
          kind,is_long_term,arrival_year,departure_year
          first_arrival,true,2015,2017
          first_arrival,false,2015,
          re_arrival,true,2019,
          resident,true,2002,2017
      - input: ref('int_rapid_extract')
        format: csv
        rows: |
          first_month,last_month
          2014-04-01,2022-03-01
    expect:
      format: csv
      rows: |
        month,direction,people
        2014-04-01,in,1
        2016-04-01,out,2
        2018-04-01,in,1
