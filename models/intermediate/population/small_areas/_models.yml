models:
  - name: int_small_area_parent_ages
    config: {meta: {method: small_areas}}
    description: One row per mid-year, lowest area and sex, with its people by age, whether estimated or projected.
  - name: int_small_area_splits
    config: {meta: {method: small_areas}}
    description: One row per published year, parent, layout of ages and sex, with each single age's band and part of it.
  - name: int_small_area_bases
    config: {meta: {method: small_areas}}
    description: One row per published year, small area and sex, with its people by the parent's single ages.
  - name: int_small_area_steps
    config: {meta: {method: small_areas}}
    description: >
      One row per year and series, which is one sex in one parent's small areas of one type. It has the people by age
      that they must sum to, and how firm the year is.
  - name: int_small_area_communal
    config: {meta: {method: small_areas}}
    description: One row per year, sex and small area that has communal people, by age. A published year has no more than it holds.
  - name: int_small_area_rules
    config: {meta: {method: small_areas}}
    description: >
      One row per step, with its people in households and the schedules by age. `per_dwelling` is the share of each age that
      one new dwelling holds. A year `is_past` if an official estimate reaches it.
  - name: int_small_area_shares
    config: {meta: {method: small_areas}}
    description: >
      One row per published year, small area and sex, with its share of the people in households at each age. `fixed` says,
      for each five ages, how far the area's own years show that they are replaced in place.
  - name: int_small_area_years
    config: {meta: {method: small_areas}}
    description: |
      One row per mid-year, small area and sex, with its people by age. Communal people are set aside first and added back last.

      1. **Some people age on, and others are replaced.** The share at each age is a blend of last year's share a year younger and last
         year's at the same age. The second has all the weight at 19, as in halls of residence, a tenth at 60, and most again in the open
         age. The seed `small_area_schedules` has the weights, and an area's own `fixed` ages override them.
      2. **The total is partly held**, the more so the smaller the area.
      3. **Its own drift is added.** The roll is run over the published years too. Part of each year's miss is expected again, around
         the same ages and in the area as a whole, and that fades. `growth` is a published year's yearly change that neither ageing,
         the parent nor dwellings explain. If it is a step, it counts only as far as the year before agrees, and the drift fades fast.
         A change of census or of areas is ignored, and so is a gap of over five years.
      4. **Dwellings of past years add or remove people.**
      5. **The shares are scaled** to sum to one, so the areas sum exactly to the parent by sex and single age.
  - name: int_small_area_scenarios
    config: {meta: {method: small_areas}, contract: {enforced: true}}
    description: One row per scenario, mid-year from the projection's base, sex, and small area or parent, with its people by age.
    columns:
      - {name: scenario, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: people, data_type: "double[]"}
  - name: int_small_area_ages
    config: {meta: {method: small_areas}, contract: {enforced: true}}
    description: >
      One row per mid-year, small area, sex and single year of age. Too rough to publish. Each type of small area makes
      up its parent, so sum one type at a time.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: parent_code, data_type: varchar}
      - {name: area_type, data_type: varchar}
  - name: int_small_area_sums
    config: {meta: {method: small_areas}}
    description: One row per published year, parent and type of small area, with both totals and why they may differ.
  - name: int_small_area_plan_notes
    config: {meta: {method: small_areas}}
    description: One row per doubt about planned dwellings or communal people in small areas.
  - name: int_deprivation_groups
    config: {meta: {method: small_areas}}
    description: One row per decile or quintile of deprivation, and ranked area in it.
  - name: int_small_area_members
    config: {meta: {method: small_areas}}
    description: >
      One row per published year, geography, group and member, which is a small area or a whole lowest area. The parent
      is null for a member with no estimate.
  - name: int_small_area_groups
    config: {meta: {method: small_areas}, contract: {enforced: true}}
    description: One row per geography, group with figures, and member of it in its latest year.
    columns:
      - {name: geography, data_type: varchar}
      - {name: group_code, data_type: varchar}
      - {name: group_name, data_type: varchar}
      - {name: area_code, data_type: varchar}
      - {name: share, data_type: double}
      - {name: is_approximate, data_type: boolean}
  - name: int_small_area_parts
    config: {meta: {method: small_areas}}
    description: One row per mid-year, small area or group, and part of it.
  - name: int_small_area_errors
    config: {meta: {method: small_areas}}
    description: One row per mid-year and small area or group, with how firm it is and the three terms of its error.
  - name: int_small_area_denominators
    config: {meta: {method: small_areas}, contract: {enforced: true}}
    description: One row per period, small area or group, sex and age band.
    columns:
      - {name: period_type, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: area_name, data_type: varchar}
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
