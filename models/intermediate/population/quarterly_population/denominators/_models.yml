models:
  - name: int_area_groups
    config: {meta: {method: quarterly_population}}
    description: >
      One row per geography, group, listed code and lowest area that the code stands for. The area is null if there is none.
  - name: int_population_members
    config: {meta: {method: quarterly_population}}
    description: One row per area or group that gets figures, and lowest area in it.
  - name: int_age_bands
    config: {meta: {method: quarterly_population}}
    description: One row per age band, with whether the ages in the estimates can give it.
  - name: int_area_quarters
    config: {meta: {method: quarterly_population}}
    description: One row per quarter and area or group, with its total, how firm that is, and its relative error.
  - name: int_denominator_notes
    config: {meta: {method: quarterly_population}}
    description: One row per gap or overlap in a geography, and per reason for leaving groups or bands out.
