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
