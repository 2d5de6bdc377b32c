models:
  - name: stg_migration_by_age
    config: {meta: {method: migration_evidence}}
