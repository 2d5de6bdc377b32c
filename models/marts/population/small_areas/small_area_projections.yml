models:
  - name: small_area_projections
    config: {meta: {method: small_areas}}
    description: >
      One row per scenario, mid-year, small area or group of them, sex and age band. Rows overlap, so look one up and do not
      sum them.
    data_tests:
      - unique_key:
          name: small_area_projections_key
          arguments:
            columns: [scenario, year, area_code, sex, band]
      - holds_for_every_row:
          name: small_area_projections_are_present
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
        description: Code of the small area or group.
        config: {meta: {unit: code}}
      - name: area_name
        data_type: varchar
        description: Its name.
        config: {meta: {unit: text}}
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
        description: Projected usual residents.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: lower_95
        data_type: double
        description: Lower bound for the true figure, if the scenario's assumptions hold.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper bound, likewise.
        config: {meta: {unit: people}}
      - name: basis
        data_type: varchar
        description: official or graduated for a published year, and otherwise rolled_forward or projected.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
