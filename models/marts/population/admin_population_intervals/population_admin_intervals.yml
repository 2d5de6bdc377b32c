models:
  - name: population_admin_intervals
    config: {meta: {method: admin_population_intervals}}
    description: >
      One row per year, area, sex and age of the admin-based population, adjusted to the census, with its interval.
    data_tests:
      - unique_key:
          name: population_admin_intervals_key
          arguments:
            columns: [year, area_code, sex, age]
    columns:
      - name: year
        data_type: integer
        description: Mid-year.
        config: {meta: {unit: year}}
      - name: area_code
        data_type: varchar
        description: Code of the area.
        config: {meta: {unit: code}}
      - name: sex
        data_type: varchar
        description: female or male.
        config: {meta: {unit: label}}
      - name: age
        data_type: integer
        description: Single year of age. The highest is open-ended.
        config: {meta: {unit: years}}
      - name: cluster
        data_type: integer
        description: The area's group of similar areas.
        config: {meta: {unit: position}}
      - name: admin_count
        data_type: double
        description: As supplied.
        config: {meta: {unit: people, disclosure: count}}
      - name: estimate
        data_type: double
        description: Times the cluster's smoothed ratio of census to admin.
        config: {meta: {unit: people}}
      - name: lower_95
        data_type: double
        description: From the 26th of 1,000 resampled residuals.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: From the 975th.
        config: {meta: {unit: people}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
