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
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per vintage, year, base year, sex and age, with the rates that all areas share.
    columns:
      - {name: data_to, data_type: date}
      - {name: year, data_type: integer}
      - {name: base_year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: fertility, data_type: double}
      - {name: risk_of_death, data_type: double}
      - {name: newborn_risk, data_type: double}
      - {name: internal_in_rate, data_type: double}
      - {name: internal_out_rate, data_type: double}
      - {name: international_in_rate, data_type: double}
      - {name: international_out_rate, data_type: double}
      - {name: share_of_births, data_type: double}
  - name: int_cohort_history
    config: {meta: {method: quarterly_population}}
    description: One row per finalised or repeated year, lowest area, sex and age, stepped by the schedules alone.
  - name: int_cohort_years
    config: {meta: {method: quarterly_population}}
    description: One row per year after the latest estimate, lowest area, sex and age, with its flows and closing population.
  - name: int_rolled_flows
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area, component and direction, once forecasts have responded to the population.
