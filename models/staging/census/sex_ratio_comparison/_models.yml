models:
  - name: stg_census_estimates
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    columns:
      - {name: census_year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: estimated, data_type: double}
      - {name: counted, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_cohort_deaths
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: deaths, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_deaths_by_age
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: deaths, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_population_history
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: age_to, data_type: integer}
      - {name: population, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_population_stocks
    config: {meta: {method: sex_ratio_comparison}, contract: {enforced: true}}
    columns:
      - {name: source, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: coverage, data_type: varchar}
      - {name: census_base, data_type: integer}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
