unit_tests:
  - name: a_cohort_is_followed_across_the_years_between_two_stocks
    model: int_cohort_spans
    description: A stock is compared with its source's previous one, at an age that is lower by the years between them.
    given:
      - input: ref('int_sex_ratio_stocks')
        format: csv
        rows: |
          source,sex,year,age,population
          Register,male,2011,20,100
          Register,male,2011,24,500
          Register,male,2016,25,130
          Register,male,2017,26,135
    expect:
      format: csv
      rows: |
        year_from,year_to,age,opening_population,closing_population
        2011,2016,25,100,130
        2016,2017,26,130,135

  - name: a_cohorts_deaths_are_recorded_only_if_every_year_is
    model: int_cohort_deaths
    description: Deaths are summed along the cohort's ages, and are unknown if a year falls in the open-ended age.
    given:
      - input: ref('int_cohort_spans')
        format: csv
        rows: |
          year_from,year_to,sex,cohort
          2019,2021,male,2000
          2019,2021,male,1999
      - input: ref('stg_cohort_deaths')
        format: csv
        rows: |
          year,sex,age,deaths
          2020,male,20,2
          2020,male,21,4
          2020,male,22,900
          2021,male,21,3
          2021,male,22,900
      - {input: "ref('int_yearly_mortality')", rows: []}
    expect:
      format: csv
      rows: |
        cohort,recorded
        2000,5
        1999,
