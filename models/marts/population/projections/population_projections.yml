models:
  - name: population_projections
    config: {meta: {method: projections}}
    description: >
      One row per scenario, mid-year, area, sex and single age, from the latest mid-year estimate to project_to. It is
      empty unless that var is set.
    data_tests:
      - unique_key:
          name: population_projections_key
          arguments:
            columns: [scenario, year, area_code, sex, age]
      - holds_for_every_row:
          name: population_projections_is_not_negative
          arguments:
            condition: population >= 0 and isfinite(population)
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
        description: female or male.
        config: {meta: {unit: label}}
      - name: age
        data_type: integer
        description: Single year of age. The highest is open-ended.
        config: {meta: {unit: years}}
      - name: population
        data_type: double
        description: Projected people.
        config: {meta: {unit: people, disclosure: count}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
