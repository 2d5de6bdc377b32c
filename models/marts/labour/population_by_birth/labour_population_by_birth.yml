models:
  - name: labour_population_by_birth
    config: {meta: {method: population_by_birth}}
    description: One row per rolling quarter, area and country of birth, known or estimated (the paper's Table 4).
    data_tests:
      - unique_key:
          name: labour_population_by_birth_key
          arguments:
            columns: [period_end, area_code, country_of_birth]
      - holds_for_every_row:
          name: labour_population_by_birth_is_not_negative
          arguments:
            condition: coalesce(population, 0) >= 0
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: area_code
        data_type: varchar
        description: Code of the area.
        config: {meta: {unit: code}}
      - name: area_name
        data_type: varchar
        description: Name of the area.
        config: {meta: {unit: text}}
      - name: is_lowest_area
        data_type: boolean
        description: True for the lowest areas. Filter on it before summing over areas.
        config: {meta: {unit: flag}}
      - name: country_of_birth
        data_type: varchar
        description: uk, eu or non_eu, or the sums non_uk and total.
        config: {meta: {unit: label}}
      - name: population
        data_type: double
        description: The population. Null where natural change is unknown.
        config: {meta: {unit: people, disclosure: count}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval. Null for a known figure that came with no standard error.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: people}}
      - name: annual_change
        data_type: double
        description: Change on the same period a year earlier.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: growth_rate
        data_type: double
        description: That change over the earlier population.
        config: {meta: {unit: fraction}}
      - name: basis
        data_type: varchar
        description: >
          known, carried, payroll_growth, supplied_natural_change, derived_natural_change (from the folder's births and
          deaths), extrapolated_natural_change (some are forecast), no_natural_change or mixed.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
