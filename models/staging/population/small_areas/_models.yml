models:
  - name: stg_small_area_estimates
    config: {meta: {method: small_areas}}
  - name: stg_small_area_sheets
    config: {meta: {method: small_areas}}
  - name: stg_small_area_changes
    config: {meta: {method: small_areas}}
  - name: stg_deprivation
    config: {meta: {method: small_areas}}
