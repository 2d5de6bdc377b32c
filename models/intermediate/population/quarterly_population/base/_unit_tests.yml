unit_tests:
  - name: growth_is_averaged_over_a_gap_and_never_spans_a_census
    model: int_official_growth
    description: A's totals are 11 years apart. B's last rests on a new census, so its step is no growth.
    given:
      - input: ref('int_official_totals')
        format: csv
        rows: |
          year,area_code,population,census_base
          2011,A,1000,2021
          2022,A,1110,2021
          2019,B,500,2011
          2020,B,504,2011
          2021,B,450,2021
      - {input: "ref('int_mid_year_totals')", rows: []}
    expect:
      format: csv
      rows: |
        year,area_code,growth
        2022,A,10
        2020,B,4

  - name: ages_are_restated_to_a_later_editions_total
    model: int_mid_year_estimates
    description: A later edition raises mid-2020 from 40 to 50, so its ages are scaled and labelled.
    given:
      - {input: "ref('int_graduated_estimates')", rows: []}
      - input: ref('int_restated_years')
        format: csv
        rows: |
          year,area_code,ages_from,stated_population,population,is_restated
          2020,A,2020,40,50,true
          2021,A,2021,52,52,false
      - input: ref('int_edition_ages')
        format: csv
        rows: |
          year,area_code,age,population
          2020,A,0,8
          2020,A,1,32
          2021,A,0,12
          2021,A,1,40
    expect:
      format: csv
      rows: |
        year,age,population,basis
        2020,0,10,restated
        2020,1,40,restated
        2021,0,12,official
        2021,1,40,official
