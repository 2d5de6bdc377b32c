models:
  - name: int_stock_areas
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    description: One row per year and area of the census or the mid-year estimates that is compared, with their coverage.
    columns:
      - {name: source, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: coverage, data_type: varchar}
  - name: int_sex_ratio_stocks
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    description: One row per source, year, sex and single age below the open-ended one.
    columns:
      - {name: source, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: coverage, data_type: varchar}
      - {name: census_bases, data_type: varchar}
  - name: int_yearly_mortality
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    description: One row per calendar year, sex and age, from the nearest life table.
    columns:
      - {name: year, data_type: bigint}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: bigint}
      - {name: mortality_rate, data_type: double}
      - {name: is_borrowed, data_type: boolean}
  - name: int_cohort_spans
    config: {meta: {method: sex_ratio_comparison}}
    description: One row per source, sex and cohort, with its size in two successive stocks.
  - name: int_cohort_deaths
    config: {meta: {method: sex_ratio_comparison}}
    description: One row per span of years, sex and cohort, with its recorded deaths and its life-table survival.
