models:
  - name: stg_completed_dwellings
    config: {meta: {method: housing}}
  - name: stg_planned_dwellings
    config: {meta: {method: housing}}
