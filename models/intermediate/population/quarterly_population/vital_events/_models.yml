models:
  - name: int_quarter_edges
    config: {meta: {method: quarterly_population}}
    description: |
      One row per quarter with registrations, with the closed days at its edges.

      The paper gives no formula for closed days, so this one is derived. Let *n* be the days in the quarter, *k* the
      closed days in a row at its end, and *j* those at the end of the quarter before.

      - A quarter registers *n* + *j* − *k* days' deaths, so registrations are multiplied by *n* / (*n* + *j* − *k*).
      - With a mean delay of *d* days, *n* − *d* − *k* days' births are registered in time, so they are multiplied by
        (*n* − *d*) / (*n* − *d* − *k*). The delay is measured in the earlier year, over all areas.

      No real registrations were at hand to test this on. On 80 simulated quarters (`make bench ONLY=closed_days`), it
      cut the root mean square error from 1.45% to 0.19% for births, and from 1.35% to 0.15% for deaths.
  - name: int_births
    config: {meta: {method: quarterly_population}}
    description: |
      One row per quarter, lowest area and sex with final or estimated births. Months are added up, and births of no
      sex are split.

      Without final occurrences, a quarter's figure is the same quarter's in the latest final year, times the ratio of
      this year's registrations to that year's. The ratio is by area and sex, and for deaths by age band. It is 1
      where the earlier registrations are 0. With no comparable year, births are scaled on the latest final quarter,
      and death registrations stand for occurrences.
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
    description: |
      One row per quarter, lowest area, sex and age at the quarter's end.

      One eighth of deaths given by age at death move up a year, since a death falls half a quarter before the
      quarter's end on average. Events under the area `elsewhere` stand in for residents' events abroad, and are
      shared in proportion to each area's own.

      Deaths in bands or at a lower open age are spread by `life_table`, or else by a curve fitted to England and
      Wales in 2016 to 2018. Deaths with no ages fall on the cohorts by the same rates, and age on with them: someone
      who was 89 in June and has died is missing from the next June's 90 and over.
  - name: int_mortality_rates
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: >
      One row per base year and each of the 50 years after the latest, sex and age of the base, with the death rate and
      the risk of dying in a year.
    columns:
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: mortality_rate, data_type: double}
      - {name: risk_in_year, data_type: double}
  - name: int_expected_deaths
    config: {meta: {method: quarterly_population}}
    description: One row per base year, lowest area, sex and age, with its people and a year's deaths by age and cohort.
  - name: int_monthly_downloads
    config: {meta: {method: quarterly_population}}
    description: |
      One row per flow, month and lowest area in publishers' monthly tables, by occurrence if that is complete.

      Monthly deaths are read in ONS's layouts from 2012 to 2022, with any number of years in a workbook. A row for
      two authorities is shared between them by population, and an authority that is listed beside its successor is
      counted once. A blank month is nil only if the other authorities add up to the sheet's own total.
  - name: int_month_shares
    config: {meta: {method: quarterly_population}}
    description: One row per flow and calendar month, with its usual share of the quarter, or else its share of the days.
  - name: int_vital_totals
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: |
      One row per flow, quarter and lowest area with births or deaths. The user's figures win over downloads, and a
      whole year of months is scaled to its annual figure.

      Both may be quarterly or monthly, with or without sex and age. A part-quarter is completed by its months' share
      of the quarter in the whole quarters supplied, or else by their days. Monthly downloads are matched to areas by
      code, through any mergers, or by name. Their last two months of occurrences are left out, since not all are
      registered yet.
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
