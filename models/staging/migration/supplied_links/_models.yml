models:
  - name: stg_person_links
    config: {meta: {method: supplied_links}, contract: {enforced: true}}
    columns:
      - {name: border_person_id, data_type: varchar}
      - {name: rapid_person_id, data_type: varchar}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: reject_reason, data_type: varchar}
