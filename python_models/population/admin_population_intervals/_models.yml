models:
  - name: int_admin_ratio_fits
    config: {materialized: fit, meta: {method: admin_population_intervals, rows_from: int_admin_census_year}}
    description: |
      One row per area, sex and age, with the smoothed log ratio of census to admin and its bounds.

      Areas are clustered by their age and sex profile (Ward's method), into as many clusters, up to `admin_clusters`,
      as leaves at least four areas in each. In each cluster and sex, a penalised spline on age is fitted to the log
      of census over admin count. Residuals are scaled for cell size, pooled over nearby ages, and resampled 1,000
      times, and the 26th and 975th give the bounds. Later years assume that the census year's relationship still
      holds.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: cluster, data_type: integer}
      - {name: problem, data_type: varchar}
      - {name: log_ratio, data_type: double}
      - {name: log_below, data_type: double}
      - {name: log_above, data_type: double}
