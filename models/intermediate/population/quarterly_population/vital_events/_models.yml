models:
  - name: int_quarter_edges
    config: {meta: {method: quarterly_population}}
    description: One row per quarter with registrations, with the closed days at its edges.
  - name: int_births
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area and sex with final or estimated births.
  - name: int_death_occurrences
    config: {meta: {method: quarterly_population}}
    description: >
      One row per quarter with final deaths, area, sex and single age. Bands are spread as the life table expects, and
      deaths of unstated age as the stated ones fall.
  - name: int_death_estimates
    config: {meta: {method: quarterly_population}}
    description: Final and estimated deaths by quarter, area, sex and age as supplied.
  - name: int_deaths
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area, sex and age at the quarter's end.
  - name: int_mortality_rates
    config: {meta: {method: quarterly_population}}
    description: One row per base year, sex and age of the base, with the death rate and the risk of dying in a year.
  - name: int_expected_deaths
    config: {meta: {method: quarterly_population}}
    description: One row per base year, lowest area, sex and age, with a year's deaths at that age and in that cohort.
  - name: int_monthly_downloads
    config: {meta: {method: quarterly_population}}
    description: One row per flow, month and lowest area in publishers' monthly tables, by occurrence if that is complete.
  - name: int_month_shares
    config: {meta: {method: quarterly_population}}
    description: One row per flow and calendar month, with its usual share of the quarter, or else its share of the days.
  - name: int_birth_quarters
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, area and sex in births. Months are added up, and births of no sex are split.
  - name: int_vital_totals
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per flow, quarter and lowest area with births or deaths. The user's figures win over downloads, and a whole year of months is scaled to its annual figure.
    columns:
      - {name: flow, data_type: varchar}
      - {name: quarter_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: status, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: counted_in_year, data_type: double}
      - {name: final_in_year, data_type: double}
      - {name: is_scaled, data_type: boolean}
      - {name: people, data_type: double}
