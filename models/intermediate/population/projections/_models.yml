models:
  - name: int_principal_cohorts
    config: {meta: {method: projections}}
    description: >
      One row per year after the base, area, sex and age. `arrivals` and `leavers` are internal moves together with
      the area's own pattern and other change.
  - name: int_principal_years
    config: {meta: {method: projections}}
    description: The principal projection's totals, by year and area.
  - name: int_projection_members
    config: {meta: {method: projections}, contract: {enforced: true}}
    description: One row per area or group that gets a projection, and lowest area in it.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: area_name, data_type: varchar}
      - {name: is_lowest_area, data_type: boolean}
      - {name: is_group, data_type: boolean}
      - {name: part_code, data_type: varchar}
      - {name: share, data_type: double}
      - {name: parts, data_type: bigint}
  - name: int_projection_bands
    config: {meta: {method: projections}, contract: {enforced: true}}
    description: One row per age band that gets a projection with intervals.
    columns:
      - {name: band, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: age_to, data_type: integer}
  - name: int_projected_cells
    config: {meta: {method: projections}, contract: {enforced: true}}
    description: One row per scenario, year from the base, lowest area, sex and age.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
  - name: int_projected_years
    config: {meta: {method: projections}}
    description: One row per scenario, year after the base and lowest area, with its components and rates.
  - name: int_projected_against_history
    config: {meta: {method: projections}}
    description: One row per measure, area and year of the principal projection, with the range of that area's own past.
