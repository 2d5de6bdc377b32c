models:
  - name: int_admin_ratio_fits
    config: {materialized: fit, meta: {method: admin_population_intervals, rows_from: int_admin_census_year}}
    description: One row per area, sex and age, with the smoothed log ratio of census to admin and its bounds.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: cluster, data_type: integer}
      - {name: problem, data_type: varchar}
      - {name: log_ratio, data_type: double}
      - {name: log_below, data_type: double}
      - {name: log_above, data_type: double}
