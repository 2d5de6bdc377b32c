models:
  - name: stg_arrival_indicators
    config: {meta: {method: arrival_errors}}
