models:
  - name: stg_lfs_controls
    config: {meta: {method: survey_weights}}
  - name: stg_lfs_responses
    config: {meta: {method: survey_weights}, contract: {enforced: true}}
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
