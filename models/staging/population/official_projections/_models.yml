models:
  - name: stg_national_projections
    config: {meta: {method: official_projections}}
  - name: stg_subnational_projections
    config: {meta: {method: official_projections}}
