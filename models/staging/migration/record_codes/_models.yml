models:
  - name: stg_record_codes
    config: {meta: {method: record_codes}}
