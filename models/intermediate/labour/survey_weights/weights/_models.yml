models:
  - name: int_labour_population
    config: {meta: {method: survey_weights}}
    description: One row per quarter, lowest area, sex and age.
  - name: int_lfs_control_population
    config: {meta: {method: survey_weights}}
    description: One row per survey period with no supplied controls, survey area, sex and age, on its middle day.
  - name: int_lfs_margins
    config: {meta: {method: survey_weights}}
    description: One row per such period and cell of a margin, before the margins are scaled to one total.
  - name: int_lfs_derived_controls
    config: {meta: {method: survey_weights}}
    description: |
      One row per control of each survey period that has none supplied.

      The controls cover only the survey's ages, and a note says which. A sample with no child starts at 16. One that
      lacks further ages where over seven respondents were due, from 10 to 74, stops at its own youngest or oldest. If
      its highest age is open-ended, set `lfs_oldest_age: 125`. Birthplaces of all ages are not used for a survey of
      some.
  - name: int_lfs_controls
    config: {meta: {method: survey_weights}}
    description: One row per survey period and control, supplied or derived.
  - name: int_lfs_sample
    config: {meta: {method: survey_weights}}
    description: One row per period and person, with the answer whose absence leaves them unweighted. Confidential.
  - name: int_lfs_starting_weights
    config: {meta: {method: survey_weights}}
    description: One row per period and person who gets a weight, adjusted for non-response. Confidential.
  - name: int_lfs_control_members
    config: {meta: {method: survey_weights}}
    description: One row per period, person and control that counts them. Confidential.
  - name: int_lfs_weights
    config: {meta: {method: survey_weights}, contract: {enforced: true}}
    description: |
      One row per period and person, with the calibrated weight. Confidential.

      | Figure | Agreement with R |
      |---|---|
      | Raked and trimmed weights; estimates, standard errors, intervals and design effects | 1 part in 10 million |
      | Errors of revision, and of change when all clusters stay | 1 part in 10 million |
      | Errors of change when two thirds stay | 1% to 7% above R's for both samples as one design, which centres strata differently |
      | Linear and logit weights, in `tests/cases/lfs_calibration` | 1 part in a million |

      **Speed** (`make bench ONLY=raking`). Raking 90,000 people to 600 controls took 0.26 s on one AMD EPYC core, 47
      times faster than a dense Newton solve.
    data_tests:
      - unique_key:
          name: int_lfs_weights_key
          arguments:
            columns: [period_end, person_id]
    columns:
      - {name: period_end, data_type: date}
      - {name: person_id, data_type: varchar}
      - {name: household_id, data_type: varchar}
      - {name: stratum, data_type: varchar}
      - {name: is_own_cluster, data_type: boolean}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: age_to, data_type: integer}
      - {name: country_of_birth, data_type: varchar}
      - {name: tenure, data_type: varchar}
      - {name: economic_activity, data_type: varchar}
      - {name: variables, data_type: varchar}
      - {name: design_weight, data_type: double}
      - {name: previous_weight, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: youngest, data_type: integer}
      - {name: oldest, data_type: integer}
      - {name: cluster_id, data_type: bigint}
      - {name: controls, data_type: bigint}
      - {name: person_number, data_type: bigint}
      - {name: nonresponse_factor, data_type: double}
      - {name: starting_weight, data_type: double}
      - {name: weight, data_type: double}
  - name: int_lfs_targets
    config: {meta: {method: survey_weights}}
    description: The rows of int_lfs_controls, with the totals that the weights meet.
