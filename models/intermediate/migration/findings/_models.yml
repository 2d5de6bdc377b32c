models:
  - name: int_migration_findings
    description: One row per doubtful month or year of migration.
