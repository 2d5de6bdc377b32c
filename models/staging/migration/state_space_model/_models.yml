models:
  - name: stg_border_monthly
    config: {meta: {method: state_space_model}, contract: {enforced: true}}
    columns:
      - {name: month, data_type: date}
      - {name: direction, data_type: varchar}
      - {name: indicator, data_type: varchar}
      - {name: count, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: vintage_dates, data_type: "date[]"}
      - {name: vintage_figures, data_type: "double[]"}
  - name: stg_ssm_links
    config: {meta: {method: state_space_model}}
  - name: stg_ssm_outliers
    config: {meta: {method: state_space_model}}
  - name: stg_ssm_votes
    config: {meta: {method: state_space_model}}
  - name: stg_travel_modes
    config: {meta: {method: state_space_model}}
