models:
  - name: int_checked_years
    config: {meta: {method: cross_check}}
    description: >
      One row per lowest area and year with an official total on the latest census. `drift` is the roll's standard error
      for each year, as a share of the people, and `doubt` is the share of one indicator's gap that is believed.
  - name: int_indicator_counts
    config: {meta: {method: cross_check}}
    description: >
      One row per indicator, sex, band of ages, year and lowest area, on the codes of the estimates.
  - name: int_indicator_changes
    config: {meta: {method: cross_check}}
    description: >
      One row per change from one of those counts to the next. `lead` is its log growth less its nation's, and `gap` is
      the same after the official growth is taken off. A step has neither.
  - name: int_indicator_weights
    config: {meta: {method: cross_check}}
    description: >
      One row per indicator, with its weight from 0 to 1 and what that rests on.
  - name: int_indicator_parts
    config: {meta: {method: cross_check, is_empty_until_built: true}, contract: {enforced: true}}
    description: >
      One row per year since the census, lowest area, indicator, sex and band of ages, with the people that it adds.
      `years_explained` is what it takes off the square of the years for which the roll has drifted.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: indicator, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_from, data_type: integer}
      - {name: age_to, data_type: integer}
      - {name: last_count, data_type: integer}
      - {name: people, data_type: double}
      - {name: years_explained, data_type: double}
  - name: int_indicated_totals
    config: {meta: {method: cross_check}}
    description: The rows of population_cross_check, which the findings read too.
  - name: int_indicated_growth
    config: {meta: {method: cross_check, is_empty_until_built: true}, contract: {enforced: true}}
    description: >
      One row per lowest area and year after its latest estimate, with the growth beyond its nation's that the indicators
      show, and how far the nowcast moves towards that.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: lead, data_type: double}
      - {name: weight, data_type: double}
