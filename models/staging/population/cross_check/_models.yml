models:
  - name: stg_local_indicators
    config: {meta: {method: cross_check}, contract: {enforced: true}}
    columns:
      - {name: indicator, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: date, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: age_to, data_type: integer}
      - {name: count, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
