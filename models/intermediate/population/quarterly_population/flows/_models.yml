models:
  - name: int_quarterly_migration
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area, component and direction that has a figure.
  - name: int_known_flows
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per frequency, period, lowest area, component and direction that has a figure.
    columns:
      - {name: periods_per_year, data_type: integer}
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: component, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: people, data_type: double}
      - {name: status, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: flow, data_type: varchar}
      - {name: run, data_type: bigint}
  - name: int_seasonal_profile
    config: {meta: {method: quarterly_population}}
    description: One row per series and calendar quarter. Shares sum to exactly 1.
  - name: int_flow_series
    config: {meta: {method: quarterly_population}}
    description: One row per vintage and series, with the last period that the vintage knows.
  - name: int_flow_plan
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, quarter and series in use, with its figure or the step to forecast.
  - name: int_forecast_history
    config: {meta: {method: quarterly_population}}
    description: One row per series to forecast and period of its latest unbroken run.
  - name: int_uncontrolled_flows
    config: {meta: {method: quarterly_population}}
    description: The plan's rows with forecasts filled in, annual figures spread over quarters, and a row for each flow with no source.
  - name: int_flow_overrides
    config: {meta: {method: quarterly_population}}
    description: One row per forecast that an override replaces.
  - name: int_internal_system
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row, saying whether internal migration must sum to zero.
    columns:
      - {name: areas, data_type: bigint}
      - {name: is_closed, data_type: boolean}
  - name: int_flows
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per vintage, quarter, lowest area, component and direction, after overrides and balancing.
    data_tests:
      - unique_key:
          name: int_flows_key
          arguments:
            columns: [data_to, quarter_end, area_code, component, direction]
    columns:
      - {name: data_to, data_type: date}
      - {name: quarter_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: flow, data_type: varchar}
      - {name: component, data_type: varchar}
      - {name: direction, data_type: varchar}
      - {name: people, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: status, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: reason, data_type: varchar}
      - {name: last_period, data_type: date}
      - {name: control_area, data_type: varchar}
      - {name: control_component, data_type: varchar}
      - {name: control_share, data_type: double}
      - {name: balancing_adjustment, data_type: double}
      - {name: is_known, data_type: boolean}
      - {name: responsive_people, data_type: double}
  - name: int_admin_flows
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area and direction, when no international flows are supplied.
  - name: int_annual_components
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per year and lowest area. The user's components win over the editions'.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: births, data_type: double}
      - {name: deaths, data_type: double}
      - {name: internal_in, data_type: double}
      - {name: internal_out, data_type: double}
      - {name: international_in, data_type: double}
      - {name: international_out, data_type: double}
      - {name: other_change, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: revision, data_type: double}
      - {name: revised_change, data_type: double}
