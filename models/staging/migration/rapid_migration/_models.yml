models:
  - name: stg_rapid_activity
    config: {meta: {method: rapid_migration}}
  - name: stg_rapid_registrations
    config: {meta: {method: rapid_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    columns:
      - {name: person_id, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: arrival_date, data_type: date}
      - {name: registration_date, data_type: date}
      - {name: sex, data_type: varchar}
      - {name: birth_year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: reject_reason, data_type: varchar}
