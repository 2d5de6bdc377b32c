models:
  - name: stg_official_migration
    config: {meta: {method: official_migration}}
