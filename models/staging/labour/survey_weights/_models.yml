models:
  - name: stg_lfs_controls
    config: {meta: {method: survey_weights}}
  - name: stg_lfs_responses
    config: {meta: {method: survey_weights}, contract: {enforced: true}}
    description: |
      | Variable | Read as |
      |---|---|
      | `CASENOP`, `HSERIALP` | Person and household |
      | `GOR9D`, else `GOVTOF2` | Region |
      | `SEX` | 1 male, 2 female, only in a file that has `ILODEFR` or one of these weights |
      | `AGE`, else `AGEEULR` | Age, or five-year bands from 1 for 15 to 19, to 12 for 70 and over |
      | `CRYOX7_EUL_Main`, else `CRYOX7` | 1 `uk`, 2 `eu`, 3 to 5 `non_eu`; or by country number. As in ONS's tables, the Channel Islands and the Isle of Man are `uk`, and non-EU Cyprus is `non_eu` |
      | `TEN1` | 1 to 3 `owned`, 4 to 6 `rented` |
      | `ILODEFR` | 1 employed, 2 unemployed, 3 inactive, 4 under 16 |
      | The period's latest of `PWT18`, `PWTA22` and so on | `previous_weight`, and the starting weight if there is no `design_weight` |

      -6, -8 and -9 are no answer. The exception is your own variable, in another survey's file, that has other negative values.
    columns:
      - {name: period_end, data_type: date}
      - {name: person_id, data_type: varchar}
      - {name: household_id, data_type: varchar}
      - {name: stratum, data_type: varchar}
      - {name: cluster_code, data_type: varchar}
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
  - name: stg_survey_design
    config: {meta: {method: survey_weights}}
  - name: stg_survey_measures
    config: {meta: {method: survey_weights}}
  - name: stg_tenure_shares
    config: {meta: {method: survey_weights}}
