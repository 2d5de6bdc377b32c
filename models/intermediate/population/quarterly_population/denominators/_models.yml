models:
  - name: int_area_groups
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: >
      One row per geography, group, listed code and lowest area that the code stands for. The area is null if there is none.
    columns:
      - {name: geography, data_type: varchar}
      - {name: group_code, data_type: varchar}
      - {name: group_name, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: share, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: part_code, data_type: varchar}
      - {name: is_whole, data_type: boolean}
      - {name: has_figures, data_type: boolean}
  - name: int_population_members
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per area or group that gets figures, and lowest area in it.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: area_name, data_type: varchar}
      - {name: is_lowest_area, data_type: boolean}
      - {name: is_group, data_type: boolean}
      - {name: part_code, data_type: varchar}
      - {name: share, data_type: double}
      - {name: parts, data_type: bigint}
  - name: int_age_bands
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per age band, with whether the ages in the estimates can give it.
    columns:
      - {name: band, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: age_to, data_type: integer}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: top_age, data_type: integer}
      - {name: has_figures, data_type: boolean}
  - name: int_area_quarters
    config: {meta: {method: quarterly_population}}
    description: |
      One row per quarter and area or group, with its total, how it and its ages were made, and its relative error.

      A group's total takes its interval from the summed draws of its areas. A band has that relative error, chance,
      and its ages' own error from the seed `age_errors`. The last two fade as the band takes in everyone, so `all`
      agrees with `population_intervals`. A year's bounds are averaged as its people are. Error in a `share` is not
      counted.
  - name: int_area_denominators
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per period, area or group of whole areas, sex and age band.
    columns:
      - {name: period_type, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: area_name, data_type: varchar}
      - {name: is_lowest_area, data_type: boolean}
      - {name: sex, data_type: varchar}
      - {name: band, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: age_to, data_type: integer}
      - {name: population, data_type: double}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: status, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: series_break, data_type: varchar}
      - {name: smallest_slice, data_type: double}
  - name: int_denominator_notes
    config: {meta: {method: quarterly_population}}
    description: One row per gap or overlap in a geography, and per reason for leaving groups or bands out.
