models:
  - name: stg_account_flows
    config: {meta: {method: population_account}}
  - name: stg_account_stocks
    config: {meta: {method: population_account}}
