models:
  - name: int_cohort_totals
    config: {meta: {method: quarterly_population}}
    description: >
      One row per vintage, year and lowest area, with the totals that the cohort step must meet. A base with no
      comparable year before it also has a row that repeats its own year's flows.
  - name: int_cohort_events
    config: {meta: {method: quarterly_population}}
    description: One row per year, lowest area, sex and age at the year's end that has flows known by age.
  - name: int_cohort_schedules
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, year, base year, sex and age, with the rates that all areas share.
  - name: int_cohort_history
    config: {meta: {method: quarterly_population}}
    description: One row per finalised or repeated year, lowest area, sex and age, stepped by the schedules alone.
  - name: int_cohort_years
    config: {meta: {method: quarterly_population}}
    description: One row per year after the latest estimate, lowest area, sex and age, with its flows and closing population.
  - name: int_rolled_flows
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area, component and direction, once forecasts have responded to the population.
