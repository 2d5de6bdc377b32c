models:
  - name: int_revision_draws
    config: {materialized: fit, meta: {method: vintages, rows_from: int_revision_errors}}
    description: One row per recent month of ips_monthly, direction, group and draw, with the factor that revises it.
    columns:
      - {name: nationality, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: month, data_type: timestamp_s}
      - {name: draw, data_type: integer}
      - {name: factor, data_type: double}
