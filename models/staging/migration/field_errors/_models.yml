models:
  - name: stg_benchmark_sample
    config: {meta: {method: field_errors}}
