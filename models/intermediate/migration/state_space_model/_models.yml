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
    description: |
      One row per scenario, direction, group and indicator that drives it, with the months.

      New Zealand's arrivals from 2010, with March to December 2020 blanked (`make bench ONLY=new_zealand`). The true
      total is 50,468.

      | Scenario | Data to | Estimate | 95% interval | Error | New Zealand citizens | Others | Months covered, of 10 |
      |---|---|---|---|---|---|---|---|
      | `one_for_one` | 2020 | 13,502 | 12,103 to 14,962 | −73% | −90% | −51% | 0 |
      | | 2021 | 22,355 | 18,875 to 27,036 | −56% | −73% | −33% | 1 |
      | `estimated_link` | 2020 | 11,449 | 4,450 to 2,180,656 | −77% | −92% | −58% | 10 |
      | | 2021 | 61,729 | 40,191 to 170,370 | +22% | −13% | +69% | 8 |
  - name: int_ssm_series
    config: {meta: {method: state_space_model}}
    description: |
      One row per scenario, direction, series and month, observed or not.

      Each direction has one model of all its series, in logs. Every series has a level, a wandering slope and eleven
      trigonometric seasonal states, which start exactly diffuse. Survey groups add a sampling error, scaled each
      month by the relative standard error and correlated between groups. From a switch month on, an indicator's level
      takes shocks, and a linked group takes the same shocks. With the paper's six series there are 81 states and 24
      parameters.

      The estimate is the exponential of the smoothed level plus seasonal. Where the paper is unclear:

      - The sampling errors have a full covariance matrix. As printed, it has rank one.
      - A switch month is the first whose level carries a shock. The printed equations would delay it by a month.
      - The mode-adjusted indicator is the count times the air share in the first month of `travel_modes`, over this month's.
      - The diagnostics have a row "IPS All", but the equations have no such series. Its residual here is the one-step error of the
        log of the groups' sum: their errors, weighted by their forecast shares, over the standard error that their covariance gives.
        It follows from the others, so the joint test leaves it out, although the paper's p-values imply seven series.
      - The heteroscedasticity test's p-value is two-sided, so it is twice the paper's. The benchmark fits each group alone.

      statsmodels gives the smoother and the residuals. The fit maximises the same likelihood written as one
      multivariate normal, whose gradient is analytic.
  - name: int_ssm_fits
    config: {meta: {method: state_space_model}}
    description: >
      One row per parameter of the fits that converged. It stops the build if the published scenario's did not.
  - name: int_ssm_months
    config: {meta: {method: state_space_model}, contract: {enforced: true}}
    description: |
      One row per scenario, direction, group and month.

      At the end of each quarter from 2014, the next half year is blanked and the default fills it in (`make bench
      ONLY=state_space_origins`). Shocked origins run from September 2019 to September 2022. The plain model is a
      level and trigonometric seasons for each group, with 2020 to 2022 left out. Errors are mean absolute percentages
      of the total, and the ratio is the upper bound over the lower.

      | Series | Years | Origins | Model | Plain | Last year | Covered | Median ratio | Largest outside a shock |
      |---|---|---|---|---|---|---|---|---|
      | New Zealand, in | Calm | 22 | 5.0 | 4.9 | 6.7 | 92% | 1.30 | 1.51 |
      | | Shocked | 13 | 35 | 239 | 136 | 86% | 4.29 | 1.39 |
      | | Recent | 11 | 14.8 | 18.4 | 41.5 | 94% | 1.66 | 1.97 |
      | New Zealand, out | Calm | 22 | 3.6 | 3.6 | 5.3 | 98% | 1.27 | 1.41 |
      | | Shocked | 13 | 59 | 75 | 72 | 77% | 2.23 | 1.85 |
      | | Recent | 11 | 5.7 | 5.3 | 9.4 | 97% | 1.35 | 1.47 |
      | Australia, in | Calm | 22 | 4.6 | 3.8 | 5.5 | 100% | 1.46 | 1.55 |
      | | Shocked | 10 | 155 | 326 | 252 | 70% | 6.77 | 1.51 |
      | Australia, out | Calm | 22 | 6.3 | 5.0 | 5.9 | 91% | 1.36 | 1.57 |
      | | Shocked | 10 | 49 | 93 | 62 | 85% | 2.64 | 2.05 |
      | UK, in | Calm | 3 | 5.4 | 4.1 | 6.7 | 100% | 1.27 | 1.32 |
      | | Shocked | 13 | 13.0 | 22.2 | 24.6 | 85% | 1.77 | 1.29 |
      | | Recent | 11 | 9.8 | 12.7 | 24.8 | 86% | 1.47 | 1.59 |
      | UK, out | Calm | 3 | 3.3 | 3.7 | 8.5 | 100% | 1.21 | 1.28 |
      | | Shocked | 13 | 6.8 | 14.1 | 9.9 | 85% | 1.31 | 1.37 |
      | | Recent | 11 | 7.4 | 5.3 | 10.4 | 86% | 1.30 | 1.40 |

      - Only New Zealand's arrivals have an indicator, passenger arrivals. All figures are today's vintage, not those first published.
      - New Zealand's rows are not out of sample. A first design, chosen on arrivals to June 2021, did no better than a plain model
        in recent years, and the settings, the priors' widths and the widening were then revised on all its origins.
      - Australia's quarters and ONS's rolling years chose no setting, but exposed one fault in the intervals. The model is monthly,
        so it takes their quarters as consecutive months and has 12 seasons to learn, where the plain model has 4.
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
