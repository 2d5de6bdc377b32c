models:
  - name: int_ssm_indicators
    config: {meta: {method: state_space_model}}
    description: One row per month, direction, indicator and form.
  - name: int_ssm_scenarios
    config: {meta: {method: state_space_model}, contract: {enforced: true}}
    description: One row per scenario to fit.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: is_published, data_type: boolean}
      - {name: is_learned, data_type: boolean}
  - name: int_ssm_survey
    config: {meta: {method: state_space_model}}
    description: One row per scenario and survey figure that it keeps.
  - name: int_ssm_links
    config: {meta: {method: state_space_model}}
    description: One row per scenario, direction, group and indicator that drives it, with the months.
  - name: int_ssm_series
    config: {meta: {method: state_space_model}}
    description: One row per scenario, direction, series and month, observed or not.
  - name: int_ssm_fits
    config: {meta: {method: state_space_model}}
    description: >
      One row per parameter of the fits that converged. It stops the build if the published scenario's did not.
  - name: int_ssm_months
    config: {meta: {method: state_space_model}, contract: {enforced: true}}
    description: One row per scenario, direction, group and month.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: month, data_type: date}
      - {name: is_published, data_type: boolean}
      - {name: estimate, data_type: double}
      - {name: log_standard_error, data_type: double}
      - {name: survey_estimate, data_type: double}
      - {name: is_in_shock, data_type: boolean}
      - {name: status, data_type: varchar}
  - name: int_ssm_period_members
    config: {meta: {method: state_space_model}}
    description: One row per modelled figure and monthly row that is part of it.
  - name: int_ssm_periods
    config: {meta: {method: state_space_model}, contract: {enforced: true}}
    description: One row per scenario, period, direction and group, with totals and net.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: period_type, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: is_published, data_type: boolean}
      - {name: is_in_shock, data_type: boolean}
      - {name: estimate, data_type: double}
      - {name: survey_estimate, data_type: double}
      - {name: status, data_type: varchar}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: standard_error, data_type: double}
  - name: int_ssm_notes
    config: {meta: {method: state_space_model}, contract: {enforced: true}}
    description: One row per note on a fit, for migration_notes.
    columns:
      - {name: severity, data_type: varchar}
      - {name: topic, data_type: varchar}
      - {name: message, data_type: varchar}
