models:
  - name: small_area_population
    config: {meta: {method: small_areas}}
    description: One row per mid-year, small area, sex and age group. Filter on is_finest before summing.
    data_tests:
      - unique_key:
          name: small_area_population_key
          arguments:
            columns: [period_end, area_code, sex, age_from]
      - holds_for_every_row:
          name: small_area_population_is_present
          arguments:
            condition: population >= 0 and isfinite(population)
    columns:
      - name: period_end
        data_type: date
        description: 30 June.
        config: {meta: {unit: date}}
      - name: area_code
        data_type: varchar
        description: Code of the small area.
        config: {meta: {unit: code}}
      - name: sex
        data_type: varchar
        description: female or male.
        config: {meta: {unit: label}}
      - name: age_group
        data_type: varchar
        description: An age group, which is never a single age.
        config: {meta: {unit: label}}
      - name: age_from
        data_type: integer
        description: Its lowest age.
        config: {meta: {unit: years}}
      - name: age_to
        data_type: integer
        description: Its highest age. Null when it is open-ended.
        config: {meta: {unit: years}}
      - name: population
        data_type: double
        description: Usual residents.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: lower_95
        data_type: double
        description: Lower bound for the true figure.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper bound for the true figure.
        config: {meta: {unit: people}}
      - name: status
        data_type: varchar
        description: observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: basis
        data_type: varchar
        description: official, graduated, bridged, rolled_forward or projected.
        config: {meta: {unit: label}}
      - name: is_finest
        data_type: boolean
        description: True for the type of small area that its parent has most of. Any other type counts the same people again.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
