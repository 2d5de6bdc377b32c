models:
  - name: derived_forecasts
    config: {meta: {method: derived_forecasts}}
    description: >
      One row per measure, scenario, mid-year from the projection's base, and area, group or small area. Each is people by
      sex and age times a rate. The figures are in the measure's own unit, such as households or pupils.
    data_tests:
      - unique_key:
          name: derived_forecasts_key
          arguments:
            columns: [measure, scenario, year, area_code]
      - holds_for_every_row:
          name: derived_forecasts_are_finite_and_within_their_intervals
          arguments:
            condition: isfinite(value) and value >= 0 and coalesce(value between lower_95 - 1e-9 and upper_95 + 1e-9, true)
    columns:
      - name: measure
        data_type: varchar
        description: households, household_population, dwellings_needed, one of your own, or a year group or phase of one.
        config: {meta: {unit: label}}
      - name: scenario
        data_type: varchar
        description: The scenario of the population projection.
        config: {meta: {unit: label}}
      - name: year
        data_type: integer
        description: The mid-year. For pupils, 2030 is the school year 2030/31.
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
        description: Whether it is one of the lowest areas that have estimates. Sum only these rows.
        config: {meta: {unit: flag}}
      - name: value
        data_type: double
        description: The forecast.
        config: {meta: {unit: people, disclosure: count}}
      - name: lower_95
        data_type: double
        description: Lower bound of the 95% interval, from error in the population and in school rolls. Null for homes in dwelling_constrained.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: upper_95
        data_type: double
        description: Upper bound of that interval.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: change
        data_type: double
        description: The value less that of the projection's base year. The next three columns add up to it.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: change_from_growth
        data_type: double
        description: The change if the measure had grown as the area's whole population does.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: change_from_ageing
        data_type: double
        description: The further change at the base year's rates, from the mix of ages, sexes and places.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: change_from_rates
        data_type: double
        description: The rest, which comes from changes in the rates.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: average_household_size
        data_type: double
        description: For households, the household population for each one.
        config: {meta: {unit: ratio}}
      - name: smallest_count
        data_type: double
        description: The smallest count of yours that it rests on, for disclosure control. It is null in a release.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
