models:
  - name: int_controls
    config: {meta: {method: quarterly_population}}
    description: One row per control total, from flow_controls or else ONS's latest migration workbook.
  - name: int_control_areas
    config: {meta: {method: quarterly_population}}
    description: One row per controlled series and lowest area under it, with the share of the control that is estimated here.
  - name: int_control_quarters
    config: {meta: {method: quarterly_population}}
    description: One row per controlled series and quarter, with the total for the areas estimated here.
  - name: int_planned_flows
    config: {meta: {method: quarterly_population}}
    description: The flows after scaling. Each follows its narrowest control, and wider ones share out what is left.
