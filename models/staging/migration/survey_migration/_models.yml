models:
  - name: stg_ips_monthly
    config: {meta: {method: survey_migration}, contract: {enforced: true}}
    columns:
      - {name: month, data_type: date}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: estimate, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: vintage_dates, data_type: "date[]"}
      - {name: vintage_figures, data_type: "double[]"}
