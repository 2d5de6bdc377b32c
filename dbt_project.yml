name: popwarehouse
version: "0.3.0"
profile: popwarehouse
require-dbt-version: [">=1.11.0", "<1.13.0"]

model-paths: [models, python_models]
test-paths: [data_tests]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false
  # A test that spans two subjects runs only when both are there.
  indirect_selection: buildable
  skip_nodes_if_on_run_start_fails: true

# The only place that holds defaults. docs/settings.md explains them, and macros/settings/ checks them.
vars:
  input_folder: null
  replace_with_simulated: false
  production_target: null

  random_seed: 2007
  draws: 1000

  # releases
  release_scope: all
  release_rounding: 1
  release_threshold: 0
  record_threshold: 5
  release_single_ages: false
  single_age_group_size: 10000
  release_thin_estimates: false
  as_at: null

  # population
  estimate_to: null
  forecast_method: pooled
  age_method: cohort
  my_areas: null
  age_groups: [0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90]
  closed_day_adjustment: true
  holiday_calendar: GB-ENG
  internal_migration_system: auto
  sex_ratio_at_birth: 105
  asylum_departure_share: 0.1
  census_error: 0.006
  international_error: 0.2
  internal_error: 0.027
  admin_clusters: 5
  base_adjustment: none
  indicator_weights: null

  # projections
  project_to: null
  projection_variants: []
  migration_years: 10
  people_per_dwelling: 2.3
  dwelling_yields: null
  new_resident_share: 0.5

  # migration
  migration_definition: un_12_months
  british_source: survey
  eu_source: rapid
  non_eu_source: border
  border_rule: presence
  border_extract_date: null
  final_year_method: classifier
  vanished_resident_share: null
  migration_from: null
  max_rejected_share: 0
  adjustment_history_years: 5
  denton_method: proportional
  migration_indicator: survey
  migration_age_groups: [0, 16, 25, 35, 45, 65]
  ssm_scenario: auto
  ssm_compare: []
  ssm_intervals: simulated
  ssm_forecast_months: 0
  confirmation_months: 15
  link_false_positive_rate: null
  link_false_negative_rate: null

  # labour
  rti_base_period: 2019-12
  rti_estimator: adjusted
  rti_model: regional
  rti_coefficient: 0.5
  rti_use_base_ratio: false
  rti_base_growth: population
  rti_evaluation_base: null
  lfs_period: null
  lfs_control_ages: [0, 16, 25, 35, 50, 65, 75]
  lfs_control_total: population
  lfs_control_population: quarterly
  lfs_control_tolerance: 0.001
  lfs_youngest_age: null
  lfs_oldest_age: null
  calibration_method: raking
  calibration_lower_bound: 0.3
  calibration_upper_bound: 3
  one_weight_per_household: false
  survey_min_weight: null
  survey_max_weight: null
  survey_min_respondents: 25
  labour_age_groups: [0, 16, 25, 35, 50, 65]

  # census
  census_interval: 10
  ls_base_census: null
  ls_top_age: 85
  ls_age_weights: [0, 0, 0, 0, 1, 5/6, 4/6, 3/6, 2/6, 1/6]
  ls_latest_exits_recorded: null
  census_distribution: undercount
  apply_census_adjustment: false
  sex_ratio_step_limit: 2

on-run-start:
  - "{{ popwarehouse.check_settings() }}{{ popwarehouse.open_build_record() }}"
  - "{{ popwarehouse.drop_models_of_other_origin() }}{{ popwarehouse.empty_absent_methods() }}"
on-run-end:
  - "{{ popwarehouse.finish_build(results) }}{{ popwarehouse.log_findings(results) }}"

# A subject's tag also covers what it needs from the other subjects, so that each tag builds alone.
models:
  popwarehouse:
    +materialized: table
    +schema: intermediate
    # These four folders are in python_models.
    population: {+tags: [population, labour]}
    migration: {+tags: [migration, population, labour]}
    labour: {+tags: [labour]}
    census: {+tags: [census]}
    staging:
      +materialized: view
      +schema: staging
      common: &common {+tags: [population, migration, labour, census]}
      population: &population {+tags: [population, labour]}
      migration: &migration {+tags: [migration, population, labour]}
      labour: &labour {+tags: [labour]}
      census: &census {+tags: [census]}
    intermediate:
      common: *common
      population: *population
      migration: *migration
      labour: *labour
      census: *census
    marts:
      +schema: null
      +persist_docs: {relation: true, columns: true}
      +access: public
      # Contracts go by subject, so that a user's own model beside these folders needs none.
      common: {<<: *common, +contract: &enforced {enforced: true}}
      population: {+tags: [population], +contract: *enforced}
      migration: {+tags: [migration], +contract: *enforced}
      labour: {<<: *labour, +contract: *enforced}
      census: {+tags: [census], +contract: *enforced}

seeds:
  popwarehouse:
    +schema: reference
    # An upgrade may change a seed's columns.
    +full_refresh: true
    common: *common
    population: *population
    migration: *migration
    labour: *labour
    census: *census

# These test the rules and not your data, so they are off unless asked for. docs/map.md gives the command.
unit_tests:
  popwarehouse:
    +enabled: "{{ (env_var('POPWAREHOUSE_UNIT_TESTS', '') == 'true') | as_bool }}"
