models:
  - name: int_mid_year_population
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per year, lowest area, sex and age of the official estimates in use.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: census_base, data_type: integer}
      - {name: former_areas, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: is_indicated, data_type: boolean}
      - {name: is_evidence, data_type: boolean}
      - {name: base_version, data_type: varchar}
  - name: int_mid_year_totals
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per year and lowest area of the official estimates in use.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: population, data_type: double}
      - {name: census_base, data_type: integer}
      - {name: basis, data_type: varchar}
      - {name: is_indicated, data_type: boolean}
      - {name: is_rebased, data_type: boolean}
      - {name: break_in_ages, data_type: varchar}
      - {name: break_in_total, data_type: varchar}
      - {name: top_age, data_type: integer}
      - {name: first_year, data_type: integer}
      - {name: latest_year, data_type: integer}
      - {name: total_census_base, data_type: integer}
      - {name: follows_on, data_type: boolean}
  - name: int_population_rollup
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per lowest area (part_code) and each area that contains it, with that area's number of parts.
    columns:
      - {name: part_code, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: area_name, data_type: varchar}
      - {name: is_lowest_area, data_type: boolean}
      - {name: parts, data_type: bigint}
  - name: int_population_horizon
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: |
      One row, with the last quarter to estimate, the last known to have passed, and the last with any data.

      No clock is read. In the quarters that only this default adds, an area that runs out of people stops at zero,
      with the difference in `other_change`.

      `has_data` is true up to the latest quarter for which any input has figures, and the workbook's headline tables
      stop there. So do the report's, though they always look a year past the official estimate.
    columns:
      - {name: estimate_to, data_type: date}
      - {name: last_past_quarter, data_type: date}
      - {name: last_data_quarter, data_type: date}
  - name: int_backtest_years
    config: {meta: {method: quarterly_population}}
    description: One row per lowest area and official estimate that can be tested from the year before.
  - name: int_population_quarters
    config: {meta: {method: quarterly_population}}
    description: >
      One row per vintage, lowest area and quarter. A vintage is named by data_to, the last day whose data it may use.
      The published vintage uses all data, and each back-test stops at its base.
  - name: int_usual_growth
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: >
      One row per lowest area and year with an official total, from the years up to it alone. A lead is the people a
      year by which the area's growth exceeds its nation's rate. It is null with no earlier total.
    columns:
      - {name: base_year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: population, data_type: double}
      - {name: nation, data_type: varchar, description: "The code of its country of the UK, or `all`."}
      - {name: is_whole_nation, data_type: boolean}
      - {name: years, data_type: integer, description: "Years of growth within `migration_years`."}
      - {name: national_rate, data_type: double, description: "The nation's median growth in them, per person."}
      - {name: latest_lead, data_type: double}
      - {name: lead_kept, data_type: double, description: "The share of a mean lead that lasts."}
      - {name: usual_lead, data_type: double, description: "That share of this area's."}
  - name: int_official_growth
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per official total that has an earlier one on the same census, with the growth a year since it.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: years, data_type: integer}
      - {name: growth, data_type: double}
  - name: int_bridged_estimates
    config: {meta: {method: quarterly_population}}
    description: |
      One row per lowest area, sex and age of a year that has ages only in years near it.

      A year with an official total and no ages is `bridged`, if a year with ages follows within four years:

      - Between two years with ages, each cohort lies on the line between its sizes in them. Cohorts that pass the student ages
        mostly follow the age instead.
      - With no earlier year, as for Scotland beside an edition for England and Wales, each cohort is carried back as it changed
        in the areas that have both years.

      The result is scaled to the total, and is provisional. A bridged year is never back-tested.

      A year that the user's own estimates skip is `interpolated` if it has no official total. Its total then follows the
      components of change, with what they leave spread evenly, or else lies on a straight line.
