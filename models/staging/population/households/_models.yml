models:
  - name: stg_household_counts
    config: {meta: {method: households}}
  - name: stg_household_projections
    config: {meta: {method: households}}
  - name: stg_vacancy
    config: {meta: {method: households}}
