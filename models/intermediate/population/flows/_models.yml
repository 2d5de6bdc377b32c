models:
  - name: int_asylum_flows
    description: One row per quarter, lowest area and direction.
  - name: int_quarterly_migration
    description: One row per quarter, lowest area, component and direction that has a figure.
  - name: int_known_flows
    description: One row per frequency, period, lowest area, component and direction that has a figure.
  - name: int_seasonal_profile
    description: One row per series and calendar quarter. Shares sum to exactly 1.
  - name: int_flow_series
    description: One row per vintage and series, with the last period that the vintage knows.
  - name: int_flow_plan
    description: One row per vintage, quarter and series in use, with its figure or the step to forecast.
  - name: int_forecast_history
    description: One row per series to forecast and period of its latest unbroken run.
  - name: int_uncontrolled_flows
    description: The plan's rows with forecasts filled in, annual figures spread over quarters, and a row for each flow with no source.
  - name: int_flow_overrides
    description: One row per forecast that an override replaces.
  - name: int_internal_system
    description: One row, saying whether internal migration must sum to zero.
  - name: int_flows
    description: One row per vintage, quarter, lowest area, component and direction, after overrides and balancing.
    data_tests:
      - unique_key:
          name: int_flows_key
          arguments:
            columns: [data_to, quarter_end, area_code, component, direction]
  - name: int_admin_flows
    description: One row per quarter, lowest area and direction, when no international flows are supplied.
  - name: int_annual_components
    description: One row per year and lowest area. The user's components win over the editions'.
