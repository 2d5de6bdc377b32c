models:
  - name: population_backtest
    config: {meta: {method: quarterly_population}}
    description: >
      One row per mid-year estimate, area, kind of components and age method: the official figure against what the
      method would have said from the year before.
    data_tests:
      - unique_key:
          name: population_backtest_key
          arguments:
            columns: [year, area_code, components, age_method]
    columns:
      - name: year
        data_type: integer
        description: The mid-year estimate that is tested.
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
        description: True for the lowest areas. Filter on it before summing over areas.
        config: {meta: {unit: flag}}
      - name: components
        data_type: varchar
        description: actual (the year's own components) or forecast (from data up to the base only).
        config: {meta: {unit: label}}
      - name: age_method
        data_type: varchar
        description: cohort, smoothed, ons_2007, hamilton_perry, uncorrected, or totals_only where the year has no ages.
        config: {meta: {unit: label}}
      - name: correction_source
        data_type: varchar
        description: previous_year, age_profile, none or mixed.
        config: {meta: {unit: label}}
      - name: official_population
        data_type: double
        description: The official total.
        config: {meta: {unit: people, disclosure: count}}
      - name: estimated_population
        data_type: double
        description: The method's total.
        config: {meta: {unit: people, disclosure: count}}
      - name: total_error
        data_type: double
        description: Estimated less official.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: absolute_error_by_age
        data_type: double
        description: Sum of absolute errors over sexes and single ages.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: age_error_rate
        data_type: double
        description: That sum over the official total.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
      - name: is_rebased
        data_type: boolean
        description: Whether the official figure rests on a new census, so that the error includes the rebasing.
        config: {meta: {unit: flag}}
