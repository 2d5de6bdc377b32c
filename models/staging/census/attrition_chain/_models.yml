models:
  - name: stg_ls_counts
    config: {meta: {method: attrition_chain}}
  - name: stg_ls_events
    config: {meta: {method: attrition_chain}, contract: {enforced: true}}
    columns:
      - {name: member_id, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: date_of_birth, data_type: date}
      - {name: event, data_type: varchar}
      - {name: event_date, data_type: date}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: reject_reason, data_type: varchar}
