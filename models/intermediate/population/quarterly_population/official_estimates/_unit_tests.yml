unit_tests:
  - name: ages_are_restated_to_a_later_editions_total
    model: int_mid_year_estimates
    description: >
      A later edition raises mid-2019 and mid-2020 from 40 to 50. The first rests on a new census, so its ages are scaled.
      The second is a revision of migration, and 8 infants migrate as much as 32 people aged 1.
    given:
      - input: ref('standard_schedules')
        format: csv
        rows: |
          sex,age,international_in
          male,0,4
          male,1,1
      - {input: "ref('int_graduated_estimates')", rows: []}
      - input: ref('int_restated_years')
        format: csv
        rows: |
          year,area_code,stated_population,population,is_restated,census_base
          2019,A,40,50,true,2020
          2020,A,40,50,true,2020
          2021,A,52,52,false,2020
      - input: ref('int_edition_ages')
        format: csv
        rows: |
          year,area_code,sex,age,population,census_base
          2019,A,male,0,8,2010
          2019,A,male,1,32,2010
          2020,A,male,0,8,2020
          2020,A,male,1,32,2020
          2021,A,male,0,12,2020
          2021,A,male,1,40,2020
    expect:
      format: csv
      rows: |
        year,age,population,basis
        2019,0,10,restated
        2019,1,40,restated
        2020,0,13,restated
        2020,1,37,restated
        2021,0,12,official
        2021,1,40,official
