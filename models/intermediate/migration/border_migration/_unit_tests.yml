unit_tests:
  - name: visits_and_rejects_are_dropped_and_open_leave_never_ends
    model: int_long_visas
    description: Routes out of scope and impossible rows give no leave, and a visa with no end date runs for ever.
    given:
      - input: ref('int_visas')
        format: csv
        rows: |
          person_id,reason,end_date,reject_reason
          worker,work,2022-01-01,
          settled,family,,
          visitor,out_of_scope,2030-01-01,
          impossible,work,1999-01-01,the visa ends before it starts
      - {input: "ref('int_linked_identifiers')", rows: []}
    expect:
      format: csv
      rows: |
        person_id,end_date
        worker,2022-01-01
        settled,9000-01-01

  - name: visas_that_overlap_or_touch_form_one_period
    model: int_visa_periods
    description: >
      A visa joins a period if it starts by the day after the earlier ones end, and the first visa gives the reason.
    given:
      - input: ref('int_long_visas')
        format: csv
        rows: |
          person_id,reason,start_date,end_date
          A,study,2018-01-01,2019-12-31
          A,other,2018-06-01,2018-08-31
          A,work,2020-01-01,2020-12-31
          A,family,2021-01-02,2021-12-31
    expect:
      format: csv
      rows: |
        period_start,period_end,reason
        2018-01-01,2020-12-31,study
        2021-01-02,2021-12-31,family

  - name: a_crossing_belongs_to_the_period_that_holds_it
    model: int_period_crossings
    description: A period holds the crossings from its first day to its last, as far as the extract date.
    given:
      - input: ref('int_crossings')
        format: csv
        rows: |
          person_id,crossing_date,direction
          A,2019-12-31,departure
          A,2020-01-01,arrival
          A,2020-12-31,departure
          A,2021-01-01,arrival
          A,2023-07-01,arrival
      - input: ref('int_visa_periods')
        format: csv
        rows: |
          person_id,period_start,period_end
          A,2020-01-01,2020-12-31
          A,2023-01-01,2024-12-31
      - input: ref('int_border_extract')
        format: csv
        rows: |
          extract_date
          2023-06-30
    expect:
      format: csv
      rows: |
        crossing_date,period_start,is_arrival
        2020-01-01,2020-01-01,true
        2020-12-31,2020-01-01,false

  - name: a_period_opens_with_an_arrival_and_closes_with_a_departure
    model: int_period_edges
    description: >
      Only a first crossing that is an arrival opens a stay, and only a last crossing that is a departure closes it.
    given:
      - input: ref('int_period_crossings')
        format: csv
        rows: |
          person_id,period_start,crossing_date,is_arrival
          came_and_went,2020-01-01,2020-02-01,true
          came_and_went,2020-01-01,2021-06-01,false
          took_a_trip,2020-01-01,2020-08-01,false
          took_a_trip,2020-01-01,2020-08-15,true
      - {input: "ref('int_crossings')", rows: []}
    expect:
      format: csv
      rows: |
        person_id,opening_arrival,closing_departure
        came_and_went,2020-02-01,2021-06-01
        took_a_trip,,

  - name: crossings_on_one_day_are_ordered_so_that_directions_alternate
    model: int_period_edges
    description: >
      Someone whose next crossing is a departure was here, so their first day was a day trip and opens no stay.
    given:
      - input: ref('int_period_crossings')
        format: csv
        rows: |
          person_id,period_start,crossing_date,is_arrival
          A,2020-01-01,2020-02-01,true
          A,2020-01-01,2020-02-01,false
          A,2020-01-01,2021-06-01,false
      - input: ref('int_crossings')
        format: csv
        rows: |
          person_id,crossing_date,direction
          A,2020-02-01,arrival
          A,2020-02-01,departure
          A,2021-06-01,departure
    expect:
      format: csv
      rows: |
        opening_arrival,closing_departure,has_same_day_edge
        ,2021-06-01,true

  - name: a_stay_of_twelve_months_is_long_term
    model: int_visa_stays
    description: >
      A stay runs from arrival to departure, visa dates stand in for a missing crossing or for leave that is still
      running, and an unused visa gives no stay.
    overrides:
      vars: {migration_definition: un_12_months}
    given:
      - input: ref('int_visa_periods')
        format: csv
        rows: |
          person_id,period_start,period_end
          a_year,2020-01-01,2021-12-31
          a_day_short,2020-01-01,2021-12-31
          unseen,2020-01-01,2021-12-31
          leave_runs,2020-01-01,2024-12-31
          unused,2020-01-01,2021-12-31
      - input: ref('int_period_edges')
        format: csv
        rows: |
          person_id,period_start,opening_arrival,closing_departure
          a_year,2020-01-01,2020-02-01,2021-02-01
          a_day_short,2020-01-01,2020-02-01,2021-01-31
          unseen,2020-01-01,,
          leave_runs,2020-01-01,2020-02-01,2020-03-01
      - input: ref('int_border_extract')
        format: csv
        rows: |
          extract_date
          2023-06-30
      - {input: "ref('int_period_crossings')", rows: []}
    expect:
      format: csv
      rows: |
        person_id,stay_start,stay_end,is_long_term,is_emigration
        a_year,2020-02-01,2021-02-01,true,true
        a_day_short,2020-02-01,2021-01-31,false,false
        unseen,2020-01-01,2021-12-31,true,true
        leave_runs,2020-02-01,2024-12-31,true,false

  - name: long_stays_within_twelve_months_are_one_residence
    model: int_visa_stays
    description: >
      A return after exactly 12 months is no migration, and a return one day later is an emigration and an immigration.
    overrides:
      vars: {migration_definition: un_12_months}
    given:
      - input: ref('int_visa_periods')
        format: csv
        rows: |
          person_id,period_start,period_end
          A,2014-01-01,2015-06-30
          A,2016-06-30,2017-12-31
          A,2019-01-01,2020-12-31
      - input: ref('int_period_edges')
        format: csv
        rows: |
          person_id,period_start,opening_arrival,closing_departure
          A,2014-01-01,2014-01-01,2015-06-30
          A,2016-06-30,2016-06-30,2017-12-31
          A,2019-01-01,2019-01-01,2020-12-31
      - input: ref('int_border_extract')
        format: csv
        rows: |
          extract_date
          2023-06-30
      - {input: "ref('int_period_crossings')", rows: []}
    expect:
      format: csv
      rows: |
        stay_start,is_immigration,is_emigration
        2014-01-01,true,false
        2016-06-30,false,true
        2019-01-01,true,true

  - name: the_un_definition_ignores_trips_abroad
    model: int_visa_stays
    description: Only the span from first arrival to last departure counts.
    overrides:
      vars: {migration_definition: un_12_months}
    given: &four_travellers
      - input: ref('int_visa_periods')
        format: csv
        rows: |
          person_id,period_start,period_end
          here_7_months,2020-01-01,2022-01-01
          away_2_of_17,2020-01-01,2022-01-01
          away_5_of_17,2020-01-01,2022-01-01
          away_9_of_17,2020-01-01,2022-01-01
      - input: ref('int_period_edges')
        format: csv
        rows: |
          person_id,period_start,opening_arrival,closing_departure
          here_7_months,2020-01-01,2020-01-01,2020-08-01
          away_2_of_17,2020-01-01,2020-01-01,2021-06-01
          away_5_of_17,2020-01-01,2020-01-01,2021-06-01
          away_9_of_17,2020-01-01,2020-01-01,2021-06-01
      - input: ref('int_border_extract')
        format: csv
        rows: |
          extract_date
          2023-06-30
      - input: ref('int_period_crossings')
        format: csv
        rows: |
          person_id,period_start,crossing_date,is_arrival
          away_2_of_17,2020-01-01,2020-02-01,false
          away_2_of_17,2020-01-01,2020-04-01,true
          away_5_of_17,2020-01-01,2020-02-01,false
          away_5_of_17,2020-01-01,2020-07-01,true
          away_9_of_17,2020-01-01,2020-02-01,false
          away_9_of_17,2020-01-01,2020-11-01,true
    expect:
      format: csv
      rows: |
        person_id,is_immigration
        here_7_months,false
        away_2_of_17,true
        away_5_of_17,true
        away_9_of_17,true

  - name: twelve_in_sixteen_counts_days_present
    model: int_visa_stays
    description: The same travellers need 365 days here within 16 months.
    overrides:
      vars: {migration_definition: 12_in_16}
    given: *four_travellers
    expect:
      format: csv
      rows: |
        person_id,is_immigration
        here_7_months,false
        away_2_of_17,true
        away_5_of_17,false
        away_9_of_17,false

  - name: a_majority_of_the_year_counts_days_present
    model: int_visa_stays
    description: The same travellers need 183 days here within 12 months.
    overrides:
      vars: {migration_definition: majority_of_year}
    given: *four_travellers
    expect:
      format: csv
      rows: |
        person_id,is_immigration
        here_7_months,true
        away_2_of_17,true
        away_5_of_17,true
        away_9_of_17,false

  - name: a_long_absence_shows_a_departure_that_running_leave_hides
    model: int_border_migrants
    description: >
      Someone abroad for over a year with leave still running is an emigrant, or was never an immigrant if they left
      before qualifying.
    overrides:
      vars: {border_rule: visa_periods}
    given:
      - input: ref('int_visa_stays')
        format: csv
        rows: |
          person_id,is_long_term,is_immigration,is_emigration,stay_start,qualifies_on,stay_end,abroad_since
          came_and_went,true,true,true,2020-09-10,2021-09-10,2022-03-15,
          left_early,true,true,false,2021-01-10,2022-01-10,2025-01-01,2021-05-01
          settled_then_left,true,true,false,2018-02-01,2019-02-01,,2021-11-20
          on_holiday,true,false,false,2018-02-01,2019-02-01,,2023-06-01
      - input: ref('int_border_extract')
        format: csv
        rows: |
          year_before_extract
          2022-06-30
      - {input: "ref('int_presence_stays')", rows: []}
      - {input: "ref('int_linked_identifiers')", rows: []}
    expect:
      format: csv
      rows: |
        person_id,month,direction
        came_and_went,2020-09-01,in
        came_and_went,2022-03-01,out
        settled_then_left,2018-02-01,in
        settled_then_left,2021-11-01,out
