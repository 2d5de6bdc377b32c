models:
  - name: stg_age_bands
    config: {meta: {method: quarterly_population}}
  - name: stg_annual_components
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: births, data_type: double}
      - {name: deaths, data_type: double}
      - {name: internal_in, data_type: double}
      - {name: internal_out, data_type: double}
      - {name: international_in, data_type: double}
      - {name: international_out, data_type: double}
      - {name: other_change, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_area_groups
    config: {meta: {method: quarterly_population}}
  - name: stg_births
    config: {meta: {method: quarterly_population}}
  - name: stg_census_errors
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    columns:
      - {name: area_code, data_type: varchar}
      - {name: relative_error, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_death_registrations
    config: {meta: {method: quarterly_population}}
  - name: stg_deaths
    config: {meta: {method: quarterly_population}}
  - name: stg_flow_controls
    config: {meta: {method: quarterly_population}}
  - name: stg_forecast_overrides
    config: {meta: {method: quarterly_population}}
  - name: stg_communal_population
    config: {meta: {method: quarterly_population}}
  - name: stg_life_table
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: mortality_rate, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_mid_year_estimates
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: census_base, data_type: integer}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_mid_year_totals
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: population, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_migration_flows
    config: {meta: {method: quarterly_population}}
  - name: stg_monthly_events
    config: {meta: {method: quarterly_population}}
  - name: stg_seasonal_profile
    config: {meta: {method: quarterly_population}}
  - name: stg_official_migration_ages
    config: {meta: {method: quarterly_population}}
  - name: stg_edition_intervals
    config: {meta: {method: quarterly_population}}
