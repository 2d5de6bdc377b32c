models:
  - name: int_ssm_indicators
    description: One row per month, direction, indicator and form.
  - name: int_ssm_scenarios
    description: One row per scenario to fit.
  - name: int_ssm_survey
    description: One row per scenario and survey figure that it keeps.
  - name: int_ssm_links
    description: One row per scenario, direction, group and indicator that drives it, with the months.
  - name: int_ssm_series
    description: One row per scenario, direction, series and month, observed or not.
  - name: int_ssm_fits
    description: >
      One row per parameter of the fits that converged. It stops the build if the published scenario's did not.
  - name: int_ssm_months
    description: One row per scenario, direction, group and month.
  - name: int_ssm_period_members
    description: One row per modelled figure and monthly row that is part of it.
  - name: int_ssm_periods
    description: One row per scenario, period, direction and group, with totals and net.
