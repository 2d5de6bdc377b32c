models:
  - name: population_projection_components
    config: {meta: {method: projections}}
    description: >
      One row per scenario, year to June, and area or group of areas, with the year's change, fertility and life
      expectancy.
    data_tests:
      - unique_key:
          name: population_projection_components_key
          arguments:
            columns: [scenario, year, area_code]
    columns:
      - name: scenario
        data_type: varchar
        description: principal, a built-in variant, housing_led, dwelling_constrained, or one of your own.
        config: {meta: {unit: label}}
      - name: year
        data_type: integer
        description: The year that ends on 30 June.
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
      - name: opening_population
        data_type: double
        description: People at the year's start.
        config: {meta: {unit: people, disclosure: count}}
      - name: births
        data_type: double
        description: Live births.
        config: {meta: {unit: people, disclosure: count}}
      - name: deaths
        data_type: double
        description: Deaths.
        config: {meta: {unit: people, disclosure: count}}
      - name: net_internal_migration
        data_type: double
        description: Moves in less moves out, within the country. Null if the inputs do not give them.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: net_international_migration
        data_type: double
        description: Immigration less emigration. Null if the inputs do not give them.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: other_change
        data_type: double
        description: The rest of the change, which includes any migration that the inputs do not give.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: closing_population
        data_type: double
        description: People at the year's end.
        config: {meta: {unit: people, disclosure: count}}
      - name: internal_in
        data_type: double
        description: Moves in, for lowest areas only.
        config: {meta: {unit: people, disclosure: count}}
      - name: internal_out
        data_type: double
        description: Moves out, for lowest areas only.
        config: {meta: {unit: people, disclosure: count}}
      - name: international_in
        data_type: double
        description: Immigration.
        config: {meta: {unit: people, disclosure: count}}
      - name: international_out
        data_type: double
        description: Emigration.
        config: {meta: {unit: people, disclosure: count}}
      - name: total_fertility_rate
        data_type: double
        description: Children per woman at the year's rates.
        config: {meta: {unit: rate}}
      - name: female_life_expectancy
        data_type: double
        description: >
          Period life expectancy at birth. A parent's is the mean of its parts', weighted by their people. Null if no
          deaths were supplied.
        config: {meta: {unit: years of age}}
      - name: male_life_expectancy
        data_type: double
        description: The same for males.
        config: {meta: {unit: years of age}}
      - name: basis
        data_type: varchar
        description: base for the latest mid-year estimate, nowcast for a year of population_estimates, or projected.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
