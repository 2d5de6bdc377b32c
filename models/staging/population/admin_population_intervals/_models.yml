models:
  - name: stg_admin_population
    config: {meta: {method: admin_population_intervals}}
