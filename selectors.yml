# Written by `make docs` from src/popwarehouse/inputs/selection.py.
selectors:
- name: quarterly_population
  description: The method whose lead input is mid_year_estimates.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:quarterly_population
- name: asylum_flows
  description: The method whose lead input is asylum_applications.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:asylum_flows
    - config.meta.method:quarterly_population
- name: projections
  description: The method whose lead var is project_to.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:housing
    - config.meta.method:official_projections
    - config.meta.method:projections
    - config.meta.method:quarterly_population
- name: official_projections
  description: The method whose lead input is subnational_projections.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:official_projections
- name: cross_check
  description: The method whose lead input is local_indicators.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:cross_check
    - config.meta.method:quarterly_population
- name: admin_population_intervals
  description: The method whose lead input is admin_population.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:admin_population_intervals
- name: population_account
  description: The method whose lead input is account_stocks.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:population_account
- name: small_areas
  description: The method whose lead input is small_area_estimates.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:housing
    - config.meta.method:quarterly_population
    - config.meta.method:small_areas
- name: derived_forecasts
  description: The method whose lead input is derived_rates.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:derived_forecasts
    - config.meta.method:households
    - config.meta.method:housing
    - config.meta.method:official_projections
    - config.meta.method:projections
    - config.meta.method:quarterly_population
    - config.meta.method:small_areas
- name: border_migration
  description: The method whose lead input is visas.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:border_migration
    - config.meta.method:combined_migration
    - config.meta.method:record_codes
- name: rapid_migration
  description: The method whose lead input is rapid_registrations.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:combined_migration
    - config.meta.method:rapid_migration
    - config.meta.method:record_codes
- name: survey_migration
  description: The method whose lead input is ips_monthly.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:combined_migration
    - config.meta.method:survey_migration
    - config.meta.method:vintages
- name: official_migration
  description: The method whose lead input is official_migration.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:official_migration
    - config.meta.method:vintages
- name: state_space_model
  description: The method whose lead input is border_monthly.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:combined_migration
    - config.meta.method:state_space_model
    - config.meta.method:survey_migration
    - config.meta.method:vintages
- name: linkage
  description: The method whose lead input is border_persons.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:border_migration
    - config.meta.method:combined_migration
    - config.meta.method:linkage
    - config.meta.method:linked_records
    - config.meta.method:rapid_migration
    - config.meta.method:record_codes
- name: supplied_links
  description: The method whose lead input is person_links.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:border_migration
    - config.meta.method:combined_migration
    - config.meta.method:linked_records
    - config.meta.method:rapid_migration
    - config.meta.method:record_codes
    - config.meta.method:supplied_links
- name: field_errors
  description: The method whose lead input is benchmark_sample.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:border_migration
    - config.meta.method:combined_migration
    - config.meta.method:field_errors
    - config.meta.method:record_codes
- name: arrival_errors
  description: The method whose lead input is arrival_indicators.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:arrival_errors
- name: records_from_spark
  description: The method whose lead input is record_aggregates.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:combined_migration
    - config.meta.method:records_from_spark
- name: payroll_growth
  description: The method whose lead input is rti_employees.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:labour_checks
    - config.meta.method:payroll_growth
- name: population_by_birth
  description: The method whose lead input is population_by_birth.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:labour_checks
    - config.meta.method:payroll_growth
    - config.meta.method:population_by_birth
- name: survey_weights
  description: The method whose lead input is lfs_responses.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:labour_checks
    - config.meta.method:survey_weights
- name: survey_nonresponse
  description: The method whose lead input is lfs_issued_sample.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:labour_checks
    - config.meta.method:survey_nonresponse
    - config.meta.method:survey_weights
- name: attrition_chain
  description: The method whose lead input is ls_counts.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:attrition_chain
    - config.meta.method:census_checks
    - config.meta.method:sex_ratio_adjustment
- name: sex_ratio_adjustment
  description: The method whose lead input is census_population.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:attrition_chain
    - config.meta.method:census_checks
    - config.meta.method:sex_ratio_adjustment
- name: sex_ratio_comparison
  description: The method whose lead input is census_estimates.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:census_checks
    - config.meta.method:sex_ratio_comparison
- name: natural_sex_ratio
  description: The method whose lead input is birth_sex_ratios.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:census_checks
    - config.meta.method:natural_sex_ratio
    - config.meta.method:quarterly_population
    - config.meta.method:sex_ratio_comparison
- name: migration_evidence
  description: The method whose lead input is migration_by_age.
  definition:
    union:
    - config.meta.method:common
    - config.meta.method:census_checks
    - config.meta.method:migration_evidence
    - config.meta.method:sex_ratio_comparison
