unit_tests:
  - name: known_growth_is_on_the_same_period_a_year_before
    model: int_known_growth
    description: Each area, and their sum, grows on its own population a year earlier.
    overrides:
      vars: {rti_base_growth: population}
    given:
      - input: ref('int_known_by_birth')
        format: csv
        rows: |
          period_end,area_code,country_of_birth,population
          2018-12-31,A,eu,800
          2018-12-31,B,eu,200
          2019-12-31,A,eu,1000
          2019-12-31,B,eu,125
      - {input: "ref('stg_net_migration_by_birth')", rows: []}
    expect:
      format: csv
      rows: |
        period_end,area_code,growth_rate
        2018-12-31,A,
        2018-12-31,B,
        2018-12-31,all,
        2019-12-31,A,0.25
        2019-12-31,B,-0.375
        2019-12-31,all,0.125

  - name: net_migration_can_give_the_known_growth
    model: int_known_growth
    description: >
      Growth is net migration over the opening population, which is worked back if no earlier figure is known.
    overrides:
      vars: {rti_base_growth: net_migration}
    given:
      - input: ref('int_known_by_birth')
        format: csv
        rows: |
          period_end,area_code,country_of_birth,population
          2019-12-31,A,eu,900
      - input: ref('stg_net_migration_by_birth')
        format: csv
        rows: |
          period_end,area_code,country_of_birth,net_migration
          2019-12-31,A,eu,100
    expect:
      format: csv
      rows: |
        area_code,opening_population,growth_rate
        A,800,0.125
        all,800,0.125

  - name: the_b_ratio_is_population_growth_over_payroll_growth
    model: int_rti_signals
    description: >
      A town follows the payrolls of the region that holds it, or the nation's, and b is (1 + its own growth) / (1 +
      theirs).
    given:
      - input: ref('int_known_growth')
        format: csv
        rows: |
          period_end,area_code,country_of_birth,growth_rate
          2019-12-31,Town,eu,0.125
      - input: ref('int_area_ancestors')
        format: csv
        rows: |
          area_code,ancestor_code
          Town,Town
          Town,Region
      - input: ref('int_rti_areas')
        rows: [{rti_model: regional, part_code: Region, rti_area: North}]
      - input: ref('int_rti_growth')
        format: csv
        rows: |
          period_end,rti_model,rti_area,nationality,payroll_growth
          2019-12-31,regional,North,eu,0.5
          2019-12-31,regional,South,eu,0.25
          2019-12-31,national,all,eu,0.125
    expect:
      format: csv
      rows: |
        area_code,rti_model,payroll_growth,b_ratio
        Town,regional,0.5,0.75
        Town,national,0.125,1

  - name: natural_change_needs_twelve_unbroken_months
    model: int_labour_natural_change
    description: >
      Each quarter's births less deaths are spread over its months and summed over a year with no gap, forecasts are
      labelled, and a supplied figure wins.
    given:
      - input: ref('int_population_totals')
        format: csv
        rows: |
          quarter_end,area_code,births,deaths,births_status,deaths_status
          2020-03-31,A,130,100,forecast,forecast
          2020-06-30,A,160,100,forecast,forecast
          2020-09-30,A,190,100,forecast,forecast
          2020-12-31,A,220,100,forecast,forecast
          2021-03-31,A,250,100,forecast,forecast
          2021-09-30,A,280,100,forecast,forecast
      - input: ref('stg_natural_change')
        format: csv
        rows: |
          period_end,area_code,natural_change
          2021-03-31,A,7
      - input: ref('stg_population_by_birth')
        rows: [{area_code: A}]
      - {input: "ref('int_annual_components')", rows: []}
      - {input: "ref('int_seasonal_profile')", rows: []}
      - {input: "ref('int_vital_totals')", rows: []}
      - input: ref('int_population_rollup')
        rows: [{area_code: A, part_code: A, parts: 1}]
    expect:
      format: csv
      rows: |
        period_end,natural_change,basis
        2020-12-31,300,extrapolated_natural_change
        2021-01-31,340,extrapolated_natural_change
        2021-02-28,380,extrapolated_natural_change
        2021-03-31,7,supplied_natural_change

  - name: growth_moves_by_half_of_the_change_in_payroll_growth
    model: int_birth_group_steps
    description: >
      Where no population is known, the foreign-born grow at the base rate plus half of the change in payroll growth,
      and the UK-born by natural change.
    overrides:
      vars:
        {rti_base_period: 2019-12, rti_model: regional, rti_estimator: adjusted, rti_use_base_ratio: false,
         rti_coefficient: 0.5}
    given:
      - input: ref('int_rti_signals')
        format: csv
        rows: |
          rti_model,estimator,area_code,country_of_birth,period_end,payroll_growth,known_growth
          regional,adjusted,A,eu,2019-12-31,0.25,0.125
          regional,adjusted,A,eu,2020-06-30,0.25,
          regional,adjusted,A,eu,2020-12-31,0.125,
          regional,adjusted,A,eu,2021-12-31,-0.25,
      - input: ref('int_known_by_birth')
        format: csv
        rows: |
          period_end,area_code,country_of_birth
          2020-06-30,A,eu
          2020-06-30,A,uk
      - input: ref('int_labour_natural_change')
        format: csv
        rows: |
          period_end,area_code,natural_change
          2020-12-31,A,40
    expect:
      format: csv
      rows: |
        period_end,country_of_birth,growth_factor,natural_change
        2020-12-31,eu,1.0625,0
        2020-12-31,uk,1,40
        2021-12-31,eu,0.875,0
        2021-12-31,uk,1,

  - name: each_year_builds_on_the_same_period_a_year_before
    model: int_population_by_birth
    description: >
      A population is the one a year earlier, known or estimated, times its growth and plus its natural change.
    given:
      - input: ref('int_known_by_birth')
        format: csv
        rows: |
          period_end,area_code,country_of_birth,population
          2019-12-31,A,eu,1024
          2019-12-31,A,uk,5000
      - input: ref('int_birth_group_steps')
        format: csv
        rows: |
          period_end,area_code,country_of_birth,growth_factor,natural_change
          2020-06-30,A,eu,2,0
          2020-12-31,A,eu,1.0625,0
          2021-12-31,A,eu,0.875,0
          2020-12-31,A,uk,1,40
    expect:
      format: csv
      rows: |
        period_end,country_of_birth,population
        2019-12-31,eu,1024
        2020-12-31,eu,1088
        2021-12-31,eu,952
        2019-12-31,uk,5000
        2020-12-31,uk,5040
