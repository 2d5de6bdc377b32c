models:
  - name: int_asylum_flows
    config: {meta: {method: asylum_flows}, contract: {enforced: true}}
    description: One row per quarter, lowest area and direction.
    columns:
      - {name: quarter_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: people, data_type: double}
      - {name: status, data_type: varchar}
