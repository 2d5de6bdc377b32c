models:
  - name: int_record_codes
    config: {meta: {method: record_codes}, contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}}
    description: >
      One row per field and spelling, built in or the user's own, with what it means.
    columns:
      - {name: field, data_type: varchar}
      - {name: code, data_type: varchar}
      - {name: meaning, data_type: varchar}
      - {name: country, data_type: varchar}
