models:
  - name: stg_lfs_issued_sample
    config: {meta: {method: survey_nonresponse}, contract: {enforced: true}}
    columns:
      - {name: period_end, data_type: date}
      - {name: household_id, data_type: varchar}
      - {name: neighbourhood_code, data_type: varchar}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
  - name: stg_neighbourhoods
    config: {meta: {method: survey_nonresponse}, contract: {enforced: true}}
    columns:
      - {name: neighbourhood_code, data_type: varchar}
      - {name: characteristic, data_type: varchar}
      - {name: value, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
