models:
  - name: int_link_candidates
    config: {materialized: fit, meta: {method: linkage, rows_from: stg_border_persons}}
    description: One row per pair of people who may be one. The only model that reads names and dates of birth.
    columns:
      - {name: border_person_id, data_type: varchar}
      - {name: rapid_person_id, data_type: varchar}
      - {name: probability, data_type: double}
      - {name: problem, data_type: varchar}
