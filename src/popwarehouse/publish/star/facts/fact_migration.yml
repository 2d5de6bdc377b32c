description: One row per month and nationality, from migration_headline.
codes: [nationality]
measures:
  immigration: Long-term immigrants.
  emigration: Long-term emigrants.
  net_migration: Immigrants less emigrants.
