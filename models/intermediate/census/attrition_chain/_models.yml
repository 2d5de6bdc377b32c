models:
  - name: int_ls_censuses
    config: {meta: {method: attrition_chain}}
    description: >
      One row per census in the member records, when there is no ls_counts. It stops the build on a faulty record.
  - name: int_ls_member_cohorts
    config: {meta: {method: attrition_chain}}
    description: One row per member, with the cohort that gives their age at every census. Confidential.
  - name: int_ls_member_decades
    config: {meta: {method: attrition_chain}}
    description: >
      One row per member and decade, with how they entered it and whether they left or were found. Confidential.
  - name: int_ls_member_counts
    config: {meta: {method: attrition_chain}}
    description: One row per census, sex and age group, counted from member-level records when there is no ls_counts.
  - name: int_ls_counts
    config: {meta: {method: attrition_chain}}
    description: One row per census from the base decade's start, sex and age group, with incomplete exits scaled up.
  - name: int_ls_cells
    config: {meta: {method: attrition_chain}, contract: {enforced: true}}
    description: One row per decade, sex and age group, with its entrants at risk and the base decade's rates.
    columns:
      - {name: run, data_type: integer}
      - {name: census_year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: counts_source, data_type: varchar}
      - {name: share_of_exits, data_type: double}
      - {name: found, data_type: double}
      - {name: first_found, data_type: double}
      - {name: immigrants, data_type: double}
      - {name: births, data_type: double}
      - {name: continuing_lost, data_type: double}
      - {name: immigrants_lost, data_type: double}
      - {name: births_lost, data_type: double}
      - {name: continuing_exits, data_type: double}
      - {name: first_found_exits, data_type: double}
      - {name: immigrant_exits, data_type: double}
      - {name: birth_exits, data_type: double}
      - {name: has_losses, data_type: boolean}
      - {name: is_base, data_type: boolean}
      - {name: opening_members, data_type: double}
      - {name: first_found_at_risk, data_type: double}
      - {name: immigrants_at_risk, data_type: double}
      - {name: births_at_risk, data_type: double}
      - {name: continuing_rate, data_type: double}
      - {name: immigrant_rate, data_type: double}
      - {name: birth_rate, data_type: double}
  - name: int_ls_attrition
    config: {meta: {method: attrition_chain}, contract: {enforced: true}}
    description: The rows of int_ls_cells, with the members expected and the implied response rate.
    columns:
      - {name: run, data_type: integer}
      - {name: census_year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: counts_source, data_type: varchar}
      - {name: share_of_exits, data_type: double}
      - {name: found, data_type: double}
      - {name: first_found, data_type: double}
      - {name: immigrants, data_type: double}
      - {name: births, data_type: double}
      - {name: continuing_lost, data_type: double}
      - {name: immigrants_lost, data_type: double}
      - {name: births_lost, data_type: double}
      - {name: continuing_exits, data_type: double}
      - {name: first_found_exits, data_type: double}
      - {name: immigrant_exits, data_type: double}
      - {name: birth_exits, data_type: double}
      - {name: has_losses, data_type: boolean}
      - {name: is_base, data_type: boolean}
      - {name: opening_members, data_type: double}
      - {name: first_found_at_risk, data_type: double}
      - {name: immigrants_at_risk, data_type: double}
      - {name: births_at_risk, data_type: double}
      - {name: continuing_rate, data_type: double}
      - {name: immigrant_rate, data_type: double}
      - {name: birth_rate, data_type: double}
      - {name: continuing_at_risk, data_type: double}
      - {name: expected_members, data_type: double}
      - {name: implied_response_rate, data_type: double}
