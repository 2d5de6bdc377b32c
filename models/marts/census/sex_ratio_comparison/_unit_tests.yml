unit_tests:
  - name: implied_migration_is_the_change_that_deaths_do_not_explain
    model: census_implied_migration
    description: >
      Recorded deaths are added back to a cohort's change, or else life-table survival is applied, with migrants exposed
      for half of the span.
    given:
      - input: ref('int_cohort_spans')
        format: csv
        rows: |
          year_from,year_to,sex,cohort,age,opening_population,closing_population
          2019,2021,male,2000,21,1000,1050
          2019,2021,male,1930,91,400,110
      - input: ref('int_cohort_deaths')
        format: csv
        rows: |
          year_from,year_to,sex,cohort,recorded,survival
          2019,2021,male,2000,5,0.5
          2019,2021,male,1930,,0.25
      - input: ref('int_cohort_migration')
        format: csv
        rows: |
          source,year,sex,cohort,is_open_age,signed_migrants
          Survey,2019,male,2000,false,99
          Survey,2020,male,2000,false,50
          Survey,2021,male,2000,false,-10
      - {input: "ref('stg_input_methods')", rows: []}
    expect:
      format: csv
      rows: |
        age,deaths_source,implied_net_migration,measured_net_migration,unexplained_change
        21,cohort_deaths,55,40,15
        91,life_table,20,,
