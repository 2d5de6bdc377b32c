models:
  - name: int_vintage_months
    config: {materialized: view, meta: {method: vintages}}
    description: One row per vintage, month, direction and group of a monthly input that has several vintages.
  - name: int_vintages
    config: {meta: {method: vintages}}
    description: One row per source, vintage, period, direction and group, with totals and net.
  - name: int_revision_errors
    config: {meta: {method: vintages}, contract: {enforced: true}}
    description: >
      One row per recent figure that the revisions seen leave in doubt, with the standard error of those to come: a
      share of a month of ips_monthly, or people in a year of official_migration.
    columns:
      - {name: source, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: revision_error, data_type: double}
      - {name: correlation, data_type: double}
