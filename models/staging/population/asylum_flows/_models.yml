models:
  - name: stg_asylum_applications
    config: {meta: {method: asylum_flows}}
  - name: stg_asylum_shares
    config: {meta: {method: asylum_flows}}
