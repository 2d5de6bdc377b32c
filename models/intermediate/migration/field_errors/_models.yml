models:
  - name: int_field_checks
    config: {meta: {method: field_errors}}
    description: One row per source and field checked.
