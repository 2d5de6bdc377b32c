name: popwarehouse
version: "0.1.0"
profile: popwarehouse
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]
clean-targets: [target, logs]

flags:
  send_anonymous_usage_stats: false
  skip_nodes_if_on_run_start_fails: true

# The only place that holds defaults. docs/settings.md explains them, and macros/settings/ checks them.
vars:
  # population
  estimate_to: null
  age_method: smoothed
  age_groups: [0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90]
  closed_day_adjustment: true
  holiday_calendar: GB-ENG
  internal_migration_system: auto
  sex_ratio_at_birth: 105
  asylum_departure_share: 0.1

on-run-start:
  - "{{ popwarehouse.check_settings() }}"
  - "{{ popwarehouse.drop_models_of_other_origin() }}"
on-run-end:
  - "{{ popwarehouse.record_build_status(results) }}"

models:
  popwarehouse:
    +materialized: table
    +schema: intermediate
    # This folder is in python_models.
    population: &population {+tags: [population]}
    staging:
      +materialized: view
      +schema: staging
      common: &common {+tags: [population]}
      population: *population
    intermediate:
      common: *common
      population: *population
    marts:
      +schema: null
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
      +access: public
      common: *common
      population: *population

seeds:
  popwarehouse:
    +schema: reference
    population: *population
