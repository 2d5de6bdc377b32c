unit_tests:
  - name: supplied_flows_are_net_of_switchers_and_win_over_derived_ones
    model: int_known_flows
    description: A supplied flow loses its migrant switchers, and asylum is derived only where no figure is supplied.
    given:
      - input: ref('stg_migration_flows')
        format: csv
        rows: |
          quarter_end,area_code,component,direction,count,migrant_switchers
          2021-03-31,A,ips,in,100,10
          2021-03-31,A,asylum,in,30,
          2021-03-31,A,asylum,out,,
      - input: ref('int_asylum_flows')
        format: csv
        rows: |
          quarter_end,area_code,direction,people
          2021-03-31,A,in,50
          2021-03-31,A,out,5
      - {input: "ref('int_admin_flows')", rows: []}
      - {input: "ref('int_migration_feed')", rows: []}
      - {input: "ref('int_vital_totals')", rows: []}
      - {input: "ref('int_annual_components')", rows: []}
    expect:
      format: csv
      rows: |
        component,direction,people,basis
        ips,in,90,supplied
        asylum,in,30,supplied
        asylum,out,5,asylum_applications

  - name: a_supplied_profile_replaces_the_default_for_its_series
    model: int_seasonal_profile
    description: A supplied series replaces the whole of the default one, and every series is scaled to sum to 1.
    given:
      - input: ref('stg_seasonal_profile')
        format: csv
        rows: |
          series,calendar_quarter,share
          births,1,0.125
          births,2,0.375
      - input: ref('uk_codes')
      - input: ref('default_seasonal_profile')
        format: csv
        rows: |
          series,calendar_quarter,share
          births,1,0.5
          births,3,0.5
          deaths,1,0.625
          deaths,2,0.375
      - {input: "ref('int_known_flows')", rows: []}
      - {input: "ref('int_mid_year_totals')", rows: [{area_code: E06000001}]}
    expect:
      format: csv
      rows: |
        series,calendar_quarter,share
        births,1,0.25
        births,2,0.75
        deaths,1,0.625
        deaths,2,0.375

  - name: overrides_replace_or_shift_forecasts_but_never_data
    model: int_flow_overrides
    description: >
      A count replaces a forecast and an adjustment shifts it, a parent's is shared as its parts' forecasts are, and an
      observed flow stands.
    given:
      - input: ref('stg_forecast_overrides')
        format: csv
        rows: |
          source_line,quarter_end,area_code,component,direction,count,adjustment
          2,2020-12-31,A,ips,in,5,
          3,2021-03-31,T,ips,in,1000,
          4,2021-06-30,A,ips,in,,-30
      - input: ref('int_population_rollup')
        format: csv
        rows: |
          area_code,part_code,parts
          A,A,1
          T,A,2
          T,B,2
      - input: ref('int_settled_flows')
        format: csv
        rows: |
          data_to,quarter_end,area_code,component,direction,people,status
          9999-12-31,2020-12-31,A,ips,in,100,observed
          9999-12-31,2021-03-31,A,ips,in,100,forecast
          9999-12-31,2021-03-31,B,ips,in,300,forecast
          9999-12-31,2021-06-30,A,ips,in,100,forecast
    expect:
      format: csv
      rows: |
        quarter_end,area_code,people
        2021-03-31,A,250
        2021-03-31,B,750
        2021-06-30,A,70

  - name: a_system_that_has_always_balanced_is_closed
    model: int_internal_system
    description: Where every known period's moves in equal its moves out, forecasts must balance too.
    overrides:
      vars: {internal_migration_system: auto}
    given:
      - input: ref('int_mid_year_totals')
        format: csv
        rows: |
          area_code
          A
          B
      - input: ref('uk_codes')
      - {input: "ref('int_population_rollup')", rows: []}
      - input: ref('int_known_flows')
        format: csv
        rows: |
          flow,area_code,direction,people
          internal,A,in,110
          internal,A,out,100
          internal,B,in,100
          internal,B,out,110
    expect:
      rows: [{areas: 2, is_closed: true}]

  - name: a_system_with_a_net_flow_is_open
    model: int_internal_system
    description: Where known moves do not sum to zero, people cross the top area's border.
    overrides:
      vars: {internal_migration_system: auto}
    given:
      - input: ref('int_mid_year_totals')
        format: csv
        rows: |
          area_code
          A
          B
      - input: ref('uk_codes')
      - {input: "ref('int_population_rollup')", rows: []}
      - input: ref('int_known_flows')
        format: csv
        rows: |
          flow,area_code,direction,people
          internal,A,in,110
          internal,A,out,100
          internal,B,in,110
          internal,B,out,100
    expect:
      rows: [{areas: 2, is_closed: false}]

  - name: forecasts_take_up_an_imbalance_in_proportion_to_their_variances
    model: int_flows
    description: >
      In a closed system an excess of 24 is shared among variances of 16, 4 and 4, and the observed flow does not move.
    given:
      - input: ref('int_settled_flows')
        format: csv
        rows: |
          data_to,quarter_end,flow,component,area_code,direction,people,standard_error,status,basis
          9999-12-31,2021-03-31,internal,internal,A,in,110,4,forecast,quarterly_forecast
          9999-12-31,2021-03-31,internal,internal,A,out,100,2,forecast,quarterly_forecast
          9999-12-31,2021-03-31,internal,internal,B,in,130,2,forecast,quarterly_forecast
          9999-12-31,2021-03-31,internal,internal,B,out,116,,observed,supplied
      - {input: "ref('int_flow_overrides')", rows: []}
      - input: ref('int_internal_system')
        rows: [{areas: 2, is_closed: true}]
    expect:
      format: csv
      rows: |
        area_code,direction,people,balancing_adjustment
        A,in,94,-16
        A,out,104,4
        B,in,126,-4
        B,out,116,0

  - name: balancing_stops_a_flow_at_zero_and_leaves_overrides_alone
    model: int_flows
    description: >
      Of an excess of 28, A's inflow can give only 4, so the two other forecasts share the rest and the override stands.
    given:
      - input: ref('int_settled_flows')
        format: csv
        rows: |
          data_to,quarter_end,flow,component,area_code,direction,people,standard_error,status,basis
          9999-12-31,2021-03-31,internal,internal,A,in,4,4,forecast,quarterly_forecast
          9999-12-31,2021-03-31,internal,internal,A,out,50,2,forecast,quarterly_forecast
          9999-12-31,2021-03-31,internal,internal,B,in,130,2,forecast,quarterly_forecast
          9999-12-31,2021-03-31,internal,internal,B,out,10,2,forecast,quarterly_forecast
      - input: ref('int_flow_overrides')
        format: csv
        rows: |
          data_to,quarter_end,component,area_code,direction,people
          9999-12-31,2021-03-31,internal,B,out,56
      - input: ref('int_internal_system')
        rows: [{areas: 2, is_closed: true}]
    expect:
      format: csv
      rows: |
        area_code,direction,people,balancing_adjustment
        A,in,0,-4
        A,out,62,12
        B,in,118,-12
        B,out,56,0

  - name: an_open_system_is_left_alone
    model: int_flows
    description: Where people can cross the top area's border, internal flows need not sum to zero.
    given:
      - input: ref('int_settled_flows')
        format: csv
        rows: |
          data_to,quarter_end,flow,component,area_code,direction,people,standard_error,status,basis
          9999-12-31,2021-03-31,internal,internal,A,in,110,4,forecast,quarterly_forecast
          9999-12-31,2021-03-31,internal,internal,A,out,100,2,forecast,quarterly_forecast
      - {input: "ref('int_flow_overrides')", rows: []}
      - input: ref('int_internal_system')
        rows: [{areas: 1, is_closed: false}]
    expect:
      format: csv
      rows: |
        area_code,direction,people,balancing_adjustment
        A,in,110,0
        A,out,100,0

  - name: missing_years_are_bridged_by_a_straight_line
    model: int_forecast_history
    description: With 100 in 2019 and 140 in 2023, the three years between rise by 10 each.
    given:
      - input: ref('int_flow_plan')
        format: csv
        rows: |
          series_id,step
          1,1
      - input: ref('int_flow_series')
        format: csv
        rows: |
          series_id,area_code,periods_per_year,component,direction,last_period,last_run
          1,A,1,births,in,2023-06-30,0
      - input: ref('int_known_flows')
        format: csv
        rows: |
          area_code,periods_per_year,component,direction,period_end,people,run
          A,1,births,in,2019-06-30,100,0
          A,1,births,in,2023-06-30,140,0
      - {input: "ref('int_seasonal_profile')", rows: []}
    expect:
      format: csv
      rows: |
        period_end,value
        2019-06-30,100
        2020-06-30,110
        2021-06-30,120
        2022-06-30,130
        2023-06-30,140

  - name: internal_moves_make_up_part_of_a_swing_in_international_migration
    model: int_settled_flows
    description: >
      A's net immigration is 128 below its base year's, which is 64 beyond its half of the nation's fall. A quarter of that
      is made up in a year, and a quarter of that in one quarter, by moves from B.
    given:
      - input: ref('fitted_constants')
        format: csv
        rows: |
          name,value
          lead_persistence,0.75
          outdated_growth_gap,1
      - input: ref('int_faded_flows')
        format: csv
        rows: |
          data_to,quarter_end,year,base_year,years_on,area_code,nation,population,years,flow,direction,people,is_free
          9999-12-31,2024-09-30,2025,2024,1,A,all,1000,0,international,in,72,false
          9999-12-31,2024-09-30,2025,2024,1,A,all,1000,0,internal,in,64,true
          9999-12-31,2024-09-30,2025,2024,1,A,all,1000,0,internal,out,64,true
          9999-12-31,2024-09-30,2025,2024,1,B,all,1000,0,internal,in,64,true
          9999-12-31,2024-09-30,2025,2024,1,B,all,1000,0,internal,out,64,true
      - {input: "ref('int_indicated_growth')", rows: []}
      - input: ref('int_known_flows')
        rows: [{periods_per_year: 1, period_end: 2024-06-30, area_code: A, flow: international, direction: in, people: 200}]
      - {input: "ref('int_mid_year_totals')", rows: []}
    expect:
      format: csv
      rows: |
        area_code,flow,direction,people
        A,international,in,72
        A,internal,in,66
        A,internal,out,62
        B,internal,in,62
        B,internal,out,66
