unit_tests:
  - name: a_population_rolls_on_by_its_components
    model: int_population_totals
    description: >
      Each quarter opens where the last closed, and is only as firm as the weakest quarter since the base.
    given:
      - {input: "ref('int_rolled_flows')", rows: []}
      - {input: "ref('int_annual_components')", rows: []}
      - {input: "ref('int_population_horizon')", rows: [{estimate_to: 2021-06-30}]}
      - input: ref('int_mid_year_totals')
        format: csv
        rows: |
          year,area_code,population
          2020,A,1000
      - input: ref('int_quarterly_change')
        format: csv
        rows: |
          data_to,area_code,quarter_end,year,quarter_number,base_year,is_finalised,explained_change,other_change,status
          9999-12-31,A,2020-09-30,2021,1,2020,false,10,0,observed
          9999-12-31,A,2020-12-31,2021,2,2020,false,-4,1,forecast
          9999-12-31,A,2021-03-31,2021,3,2020,false,8,0,observed
    expect:
      format: csv
      rows: |
        quarter_end,opening_population,closing_population,status
        2020-09-30,1000,1010,observed
        2020-12-31,1010,1007,forecast
        2021-03-31,1007,1015,forecast

  - name: a_year_between_two_estimates_ends_on_the_second
    model: int_population_totals
    description: The components explain 20 of a growth of 100, so each quarter gets a quarter of the other 80.
    given:
      - {input: "ref('int_rolled_flows')", rows: []}
      - {input: "ref('int_annual_components')", rows: []}
      - {input: "ref('int_population_horizon')", rows: [{estimate_to: 2021-06-30}]}
      - input: ref('int_mid_year_totals')
        format: csv
        rows: |
          year,area_code,population
          2020,A,1000
          2021,A,1100
      - input: ref('int_quarterly_change')
        format: csv
        rows: |
          data_to,area_code,quarter_end,year,quarter_number,base_year,is_finalised,explained_change,status
          9999-12-31,A,2020-09-30,2021,1,2020,true,14,observed
          9999-12-31,A,2020-12-31,2021,2,2020,true,2,observed
          9999-12-31,A,2021-03-31,2021,3,2020,true,0,observed
          9999-12-31,A,2021-06-30,2021,4,2020,true,4,observed
    expect:
      format: csv
      rows: |
        quarter_end,other_change,closing_population,basis
        2020-09-30,20,1034,finalised
        2020-12-31,20,1056,finalised
        2021-03-31,20,1076,finalised
        2021-06-30,20,1100,official

  - name: the_correction_is_the_official_figure_over_the_aged_one
    model: int_measured_age_corrections
    description: >
      Ageing 32, 16 and 16 by a year, with 64 births, gives 64, 32 and 32. The official 64, 48 and 16 show who moved.
    given:
      - input: ref('int_mid_year_population')
        format: csv
        rows: |
          year,area_code,sex,age,population,base_version
          2020,A,male,0,32,x
          2020,A,male,1,16,x
          2020,A,male,2,16,x
          2021,A,male,0,64,x
          2021,A,male,1,48,x
          2021,A,male,2,16,x
      - input: ref('int_natural_change_by_age')
        format: csv
        rows: |
          data_to,year,quarter_number,area_code,sex,age,natural_change
          9999-12-31,2021,4,A,male,0,64
          9999-12-31,2021,4,A,male,1,0
          9999-12-31,2021,4,A,male,2,0
    expect:
      format: csv
      rows: |
        age,correction
        0,1
        1,1.5
        2,0.5

  - name: ages_move_on_by_a_quarter_of_a_year_each_quarter
    model: int_population_by_age
    description: After two quarters, half of each age has moved up, and the 16 births have joined age 0.
    overrides:
      vars: {age_method: ons_2007}
    given:
      - input: ref('int_mid_year_population')
        format: csv
        rows: |
          year,area_code,sex,age,population
          2020,A,male,0,64
          2020,A,male,1,32
          2020,A,male,2,16
      - input: ref('int_age_roll_cells')
        format: csv
        rows: |
          quarter_end,year,base_year,quarter_number,is_finalised,area_code,sex,age,total,natural_change
          2020-12-31,2021,2020,2,false,A,male,0,128,16
          2020-12-31,2021,2020,2,false,A,male,1,128,0
          2020-12-31,2021,2020,2,false,A,male,2,128,0
      - {input: "ref('int_measured_age_corrections')", rows: []}
      - {input: "ref('int_cohort_events')", rows: []}
      - {input: "ref('int_quarterly_change')", rows: []}
      - {input: "ref('int_population_totals')", rows: []}
      - {input: "ref('int_cohort_history')", rows: []}
      - {input: "ref('int_cohort_years')", rows: []}
      - {input: "ref('int_nowcast_cells')", rows: []}
      - input: ref('int_age_corrections')
        format: csv
        rows: |
          age_method,year,area_code,sex,age,correction,mobility
          ons_2007,2020,A,male,0,1,1
          ons_2007,2020,A,male,1,1,1
          ons_2007,2020,A,male,2,1,1
      - input: ref('int_population_horizon')
        format: csv
        rows: |
          estimate_to
          2020-12-31
    expect:
      format: csv
      rows: |
        quarter_end,age,population
        2020-06-30,0,64
        2020-06-30,1,32
        2020-06-30,2,16
        2020-12-31,0,48
        2020-12-31,1,48
        2020-12-31,2,32
