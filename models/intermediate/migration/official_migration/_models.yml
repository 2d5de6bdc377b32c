models:
  - name: int_official_migration
    config: {meta: {method: official_migration}, contract: {enforced: true}}
    description: One row per publication, rolling year, direction and nationality.
    columns:
      - {name: published, data_type: date}
      - {name: period_end, data_type: date}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: estimate, data_type: double}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: is_provisional, data_type: boolean}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: is_latest_publication, data_type: boolean}
