models:
  - name: int_breakdown_totals
    config: {meta: {method: combined_migration}}
    description: One row per year to June, direction and nationality.
  - name: int_breakdown_cells
    config: {meta: {method: combined_migration}}
    description: What is known of each total's migrants. A null trait is unknown.
    # What the population reads, so that an empty table can stand in when there are no migration inputs.
    columns:
      - {name: reason, data_type: varchar}
  - name: int_breakdown_margins
    config: {meta: {method: combined_migration}}
    description: The margins that serve each total.
  - name: int_migration_breakdown
    config: {meta: {method: combined_migration}}
    description: The fitted breakdowns. It stops the build if any could not be fitted.
    # What the population reads, so that an empty table can stand in when there are no migration inputs.
    columns:
      - {name: year, data_type: integer}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: people, data_type: double}
  - name: int_migration_feed
    config: {meta: {method: combined_migration}, contract: {enforced: true}}
    description: >
      One row per quarter, direction, nationality and area of residence, which is null if unknown. It is all that the
      population takes from the migration estimates.
    columns:
      - {name: period_end, data_type: date}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: status, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: people, data_type: double}
      - {name: counts_asylum, data_type: boolean}
