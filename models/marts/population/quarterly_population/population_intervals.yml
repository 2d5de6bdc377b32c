models:
  - name: population_intervals
    config: {meta: {method: quarterly_population}}
    description: One row per quarter and area, with two 95% intervals for the total population.
    data_tests:
      - unique_key:
          name: population_intervals_key
          arguments:
            columns: [quarter_end, area_code]
    columns:
      - name: quarter_end
        data_type: date
        description: Last day of the quarter.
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
      - name: population
        data_type: double
        description: The closing population of population_components.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: lower_95
        data_type: double
        description: >
          For the true population, from census, migration and forecast error. Null where a flow has no source.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: people}}
      - name: next_official_lower_95
        data_type: double
        description: >
          For the figure that official estimates will imply, which shares the base's error. Forecast error only.
        config: {meta: {unit: people}}
      - name: next_official_upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: people}}
      - name: status
        data_type: varchar
        description: observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
