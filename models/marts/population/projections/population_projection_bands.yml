models:
  - name: population_projection_bands
    config: {meta: {method: projections}}
    description: >
      One row per scenario, mid-year, area or group of areas, sex and age band, with intervals. Bands may overlap.
    data_tests:
      - unique_key:
          name: population_projection_bands_key
          arguments:
            columns: [scenario, year, area_code, sex, band]
      - holds_for_every_row:
          name: population_projection_bands_has_nested_intervals
          arguments:
            condition: lower_95 <= lower_80 and lower_80 <= population and population <= upper_80 and upper_80 <= upper_95
    columns:
      - name: scenario
        data_type: varchar
        description: principal, a built-in variant, housing_led, dwelling_constrained, or one of your own.
        config: {meta: {unit: label}}
      - name: year
        data_type: integer
        description: The mid-year, which is 30 June.
        config: {meta: {unit: year}}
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
        description: Whether the area has no parts. Sum only these rows.
        config: {meta: {unit: flag}}
      - name: sex
        data_type: varchar
        description: female, male or persons.
        config: {meta: {unit: label}}
      - name: band
        data_type: varchar
        description: Name of the band.
        config: {meta: {unit: label}}
      - name: age_from
        data_type: integer
        description: Its lowest age.
        config: {meta: {unit: years}}
      - name: age_to
        data_type: integer
        description: Its highest age. Null if it has none.
        config: {meta: {unit: years}}
      - name: population
        data_type: double
        description: Projected people.
        config: {meta: {unit: people, disclosure: count}}
      - name: lower_80
        data_type: double
        description: Lower bound of the 80% interval.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: upper_80
        data_type: double
        description: Upper bound of the 80% interval.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: lower_95
        data_type: double
        description: Lower bound of the 95% interval.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: upper_95
        data_type: double
        description: Upper bound of the 95% interval.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: basis
        data_type: varchar
        description: base for the latest mid-year estimate, nowcast for a year of population_estimates, or projected.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
