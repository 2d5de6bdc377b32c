models:
  - name: population_flows
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area, component and direction, with where the figure came from.
    data_tests:
      - unique_key:
          name: population_flows_key
          arguments:
            columns: [quarter_end, area_code, component, direction]
      - holds_for_every_row:
          name: population_flows_are_present
          arguments:
            condition: (people >= 0 and isfinite(people)) or (people is null and basis = 'unknown')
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
      - name: flow
        data_type: varchar
        description: births, deaths, internal or international.
        config: {meta: {unit: label}}
      - name: component
        data_type: varchar
        description: The flow, or the part of international migration.
        config: {meta: {unit: label}}
      - name: direction
        data_type: varchar
        description: in or out. Births are in and deaths are out.
        config: {meta: {unit: label}}
      - name: people
        data_type: double
        description: The figure used. Null when there is no source.
        config: {meta: {unit: people, disclosure: count}}
      - name: standard_error
        data_type: double
        description: Of a forecast, before balancing. Null for other figures, and for series too short to tell.
        config: {meta: {unit: people}}
      - name: balancing_adjustment
        data_type: double
        description: The part of people that was added to make internal migration sum to zero.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: status
        data_type: varchar
        description: observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: basis
        data_type: varchar
        description: The source or estimator. docs/population.md lists them.
        config: {meta: {unit: label}}
      - name: override_reason
        data_type: varchar
        description: The reason given in forecast_overrides.
        config: {meta: {unit: text}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
