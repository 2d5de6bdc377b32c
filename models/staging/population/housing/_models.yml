models:
  - name: stg_completed_dwellings
    config: {meta: {method: housing}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: dwellings, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_planned_dwellings
    config: {meta: {method: housing}}
