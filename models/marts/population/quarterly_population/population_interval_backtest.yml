models:
  - name: population_interval_backtest
    config: {meta: {method: quarterly_population}}
    description: One row per mid-year estimate and kind of area, with how often intervals made a year before held it.
    data_tests:
      - unique_key:
          name: population_interval_backtest_key
          arguments:
            columns: [year, is_lowest_area]
    columns:
      - name: year
        data_type: integer
        description: The mid-year estimate.
        config: {meta: {unit: year}}
      - name: is_lowest_area
        data_type: boolean
        description: True for the lowest areas. Filter on it before summing over areas.
        config: {meta: {unit: flag}}
      - name: areas
        data_type: bigint
        description: Areas tested.
        config: {meta: {unit: count}}
      - name: share_within_interval
        data_type: double
        description: For the interval of the true population.
        config: {meta: {unit: fraction}}
      - name: share_within_next_official_interval
        data_type: double
        description: For the interval of the next official figure.
        config: {meta: {unit: fraction}}
      - name: half_width
        data_type: double
        description: Median half-width of the first, over the population.
        config: {meta: {unit: fraction}}
      - name: next_official_half_width
        data_type: double
        description: The same for the second.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
      - name: age_groups_within_next_official_interval
        data_type: double
        description: The same share, of sex and age groups. Null in a year without ages.
        config: {meta: {unit: fraction}}
