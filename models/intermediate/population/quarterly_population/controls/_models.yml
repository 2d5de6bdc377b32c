models:
  - name: int_controls
    config: {meta: {method: quarterly_population}}
    description: One row per control total, from flow_controls or else ONS's latest migration workbook.
  - name: int_control_areas
    config: {meta: {method: quarterly_population}}
    description: One row per controlled series and lowest area under it, with the share of the control that is estimated here.
  - name: int_control_quarters
    config: {meta: {method: quarterly_population}}
    description: |
      One row per controlled series and quarter, with the total for the areas estimated here.

      1. Runs become quarters that honour them all. The months follow the seasons, times a level that changes as little as it
         can. Totals that contradict each other by more than 0.5% are an error.
      2. The area's parts are scaled to each quarter's total. Observed figures, and parts under a narrower control, stay as they
         are. A part with no figure takes the others' rate.
      3. In a gap, and after its last month, a control's latest year goes on, unless a part has fresher figures of its own.

      Your control is taken as measured as far as any other data reach, or for a year past the latest mid-year
      estimate. Later quarters are assumed, and so is a quarter with a month that no control covers. They are met
      exactly, but labelled as forecasts. The column `status` says otherwise for any row.

      A UK control works on fewer countries. Each whole country takes its share of the UK's international migration in
      2016 to 2020, from the seed `uk_codes`.
  - name: int_planned_flows
    config: {meta: {method: quarterly_population}}
    description: The flows after scaling. Each follows its narrowest control, and wider ones share out what is left.
