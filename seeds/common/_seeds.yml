seeds:
  - name: area_successors
    description: >
      One row per UK local authority that was merged or recoded since 2011, with its successor. An authority gets a new
      code of its own only when its boundary moves. The input area_changes adds to these and overrides them.
    config:
      meta: {method: common}
      column_types: {old_code: varchar, new_code: varchar, new_name: varchar, year: integer, moves_boundary: boolean}
  - name: plausibility_limits
    description: >
      One row per check in quality_findings. A warning's limits widen by allowance / size ^ power, where size is the
      people or events behind the figure, and an error's by twice that. The limits of the checks on forecasts are added
      to the lowest and highest figures in the series' own history.
    config:
      meta: {method: common}
      column_types:
        check_name: varchar
        subject: varchar
        measure: varchar
        warning_low: double
        warning_high: double
        error_low: double
        error_high: double
        allowance: double
        power: double
        cause_if_low: varchar
        cause_if_high: varchar
  - name: finding_sentences
    description: >
      One row per check in quality_findings, with how a finding is put to a reader. `unit` says how its value is written,
      and the sentence has places for the area, the value, the date and the breakdown.
    config:
      meta: {method: common}
      column_types: {check_name: varchar, unit: varchar, sentence: varchar}
  - name: uk_codes
    description: >
      One row per nation of the UK, with its official code, and per kind of area within one, with the pattern that begins
      its codes. `countries` holds the first letters of the codes inside it. A tier covers its country with at least
      `fewest` areas. A country has its round population, its share of the UK's international migration in ONS's
      components for 2016 to 2020, and the year of a census that it held late.
    config:
      meta: {method: common}
      column_types:
        code: varchar
        name: varchar
        kind: varchar
        countries: varchar
        fewest: integer
        late_census: integer
        population: double
        share_in: double
        share_out: double
  - name: fitted_constants
    description: >
      One row per constant of the methods, with the data that it was set on. A score on those same data is in sample. Its
      `kind` is `fitted` if `make refit` rewrites it, and `judgement` if it was chosen by eye with those data in view. SQL
      reads one with the macro `fitted`, and Python with `popwarehouse.fitted.fitted`.
    config:
      meta: {method: common}
      column_types: {name: varchar, value: double, meaning: varchar, fitted_on: varchar, kind: varchar}
