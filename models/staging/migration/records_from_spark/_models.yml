models:
  - name: stg_record_aggregates
    config: {meta: {method: records_from_spark}}
