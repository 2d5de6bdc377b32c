models:
  - name: stg_projection_scenarios
    config: {meta: {method: projections}}
