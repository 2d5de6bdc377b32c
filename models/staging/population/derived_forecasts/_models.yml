models:
  - name: stg_derived_rates
    config: {meta: {method: derived_forecasts}}
