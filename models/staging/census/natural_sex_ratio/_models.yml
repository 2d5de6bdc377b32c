models:
  - name: stg_birth_sex_ratios
    config: {meta: {method: natural_sex_ratio}, contract: {enforced: true}}
    columns:
      - {name: year, data_type: integer}
      - {name: sex_ratio, data_type: double}
      - {name: coverage, data_type: varchar}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
