models:
  - name: int_own_changes
    config: {meta: {method: projections}}
    description: One row per scenario of the user's, year, lowest area and flow that it changes.
  - name: int_variant_changes
    config: {meta: {method: projections}}
    description: One row per built-in variant, year, area and flow that it changes, with a factor or a count.
  - name: int_extra_dwellings
    config: {meta: {method: projections}, contract: {enforced: true}}
    description: One row per year and lowest area with a plan, with its dwellings above the past rate, and the people whom they bring.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: extra_dwellings, data_type: double}
      - {name: past_dwellings, data_type: double}
      - {name: source, data_type: varchar}
      - {name: household_size, data_type: double}
      - {name: extra_people, data_type: double}
  - name: int_scenario_years
    config: {meta: {method: projections}}
    description: One row per scenario other than the principal, year and area, with all that it changes.
  - name: int_scenario_cohorts
    config: {meta: {method: projections}}
    description: One row per scenario other than the principal, year, area, sex and age.
