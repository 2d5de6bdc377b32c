models:
  - name: stg_local_indicators
    config: {meta: {method: cross_check}}
