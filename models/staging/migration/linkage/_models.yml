models:
  - name: stg_border_persons
    config: {meta: {method: linkage}}
  - name: stg_rapid_persons
    config: {meta: {method: linkage}}
