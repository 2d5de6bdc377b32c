models:
  - name: int_breakdown_totals
    description: One row per year to June, direction and nationality.
  - name: int_breakdown_cells
    description: What is known of each total's migrants. A null trait is unknown.
  - name: int_breakdown_margins
    description: The margins that serve each total.
  - name: int_migration_breakdown
    description: The fitted breakdowns. It stops the build if any could not be fitted.
