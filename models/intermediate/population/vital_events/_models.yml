models:
  - name: int_quarter_edges
    description: One row per quarter with registrations, with the closed days at its edges.
  - name: int_births
    description: One row per quarter, lowest area and sex with final or estimated births.
  - name: int_death_occurrences
    description: >
      One row per quarter with final deaths, area, sex and single age. Bands are spread as the life table expects, and
      deaths of unstated age as the stated ones fall.
  - name: int_death_estimates
    description: Final and estimated deaths by quarter, area, sex and age as supplied.
  - name: int_deaths
    description: One row per quarter, lowest area, sex and age at the quarter's end.
  - name: int_mortality_rates
    description: One row per base year, sex and age of the base, with the death rate and the risk of dying in a year.
  - name: int_expected_deaths
    description: One row per base year, lowest area, sex and age, with a year's deaths at that age and in that cohort.
