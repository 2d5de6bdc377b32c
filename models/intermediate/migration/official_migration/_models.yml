models:
  - name: int_official_migration
    config: {meta: {method: official_migration}}
    description: One row per publication, rolling year, direction and nationality.
    # What the population reads, so that an empty table can stand in when there are no migration inputs.
    columns:
      - {name: period_end, data_type: date}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: estimate, data_type: double}
      - {name: is_latest_publication, data_type: boolean}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
