models:
  - name: int_official_migration
    description: One row per publication, rolling year, direction and nationality.
