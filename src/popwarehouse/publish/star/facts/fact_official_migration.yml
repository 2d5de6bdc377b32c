description: One row per year to June and nationality, from the latest publication in migration_official.
codes: [nationality]
measures:
  immigration: Long-term immigrants.
  emigration: Long-term emigrants.
  net_migration: Immigrants less emigrants.
