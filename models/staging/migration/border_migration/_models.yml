models:
  - name: stg_border_crossings
    config: {meta: {method: border_migration}}
  - name: stg_linked_identifiers
    config: {meta: {method: border_migration}}
  - name: stg_visas
    config: {meta: {method: border_migration}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    columns:
      - {name: person_id, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: visa_type, data_type: varchar}
      - {name: start_date, data_type: date}
      - {name: end_date, data_type: date}
      - {name: sex, data_type: varchar}
      - {name: birth_year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: reject_reason, data_type: varchar}
