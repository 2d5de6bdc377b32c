seeds:
  - name: default_seasonal_profile
    description: >
      One row per series and calendar quarter. Deaths follow ONS's daily occurrences for England and Wales, 2015 to
      2017. The other shares are assumptions, set so that about half of a year's growth falls in July to September.
    config:
      meta: {method: quarterly_population}
      column_types: {series: varchar, calendar_quarter: integer, share: double}
  - name: default_mortality
    description: >
      One row per sex and selected age: the knots of a log-linear curve fitted to ONS's national life table for England
      and Wales, 2016 to 2018.
    config:
      meta: {method: quarterly_population}
      column_types: {sex: varchar, age: integer, mortality_rate: double}
  - name: standard_schedules
    description: >
      One row per sex and single age to 90 and over, with rates per 1,000 of which only the shape matters. Fertility is
      England's in ONS's 2018-based projection. Moves are those of the English regions and Wales in 2009 to 2013, with
      international bands scaled to Table 7 of ONS's migration workbook of May 2026. `mortality_gradient` is the
      power of an authority's relative mortality that its deaths in that decade of age followed in 2014.
      `make refit` refits it.
    config:
      tags: [census]
      meta: {method: quarterly_population}
      column_types:
        {sex: varchar, age: integer, fertility: double, internal: double, international_in: double, international_out: double,
         mortality_gradient: double}
  - name: small_area_schedules
    description: >
      One row per selected age, joined by straight lines. `in_place` is the weight of the same age against the same cohort,
      fitted to the wards and LSOAs that docs/small-areas.md lists. `new_homes` is the relative chance of moving into a new
      home, fitted by `make refit` to the LSOAs that grew fastest in 2019 to 2020.
    config:
      meta: {method: small_areas}
      column_types: {age: integer, in_place: double, new_homes: double}
  - name: scottish_payroll_areas
    description: One row per Scottish LAU area of 2021, by which HMRC counts employees, with the council that holds it.
    config:
      meta: {method: cross_check}
      column_types: {area_code: varchar, council_code: varchar}
  - name: age_errors
    description: >
      One row per sex and five-year group: its own relative error, as a multiple of its area's. Fitted by
      `make refit`, to the 2021 census and to ONS's editions for 2016 to 2020.
    config:
      meta: {method: quarterly_population}
      column_types: {sex: varchar, age: integer, true_ratio: double, next_official_ratio: double}
  - name: projection_errors
    description: >
      One row per run of ages: the relative half-width of a projection's 95% interval a year ahead, for five of those ages
      in an area of 150,000 people. Fitted by `make refit`, to English authorities from the base years
      2005 to 2010.
    config:
      meta: {method: projections}
      column_types: {age_from: integer, relative_error: double}
  - name: household_rates
    description: >
      One row per band of ages, with the share of England's people who are a household's reference person. It is Table 414
      of ONS's 2018-based household projections over the population of mid-2018. Only its shape matters.
    config:
      meta: {method: households}
      column_types: {age_from: integer, rate: double}
