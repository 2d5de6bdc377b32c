models:
  - name: int_derived_given
    config: {meta: {method: derived_forecasts}}
    description: >
      One row per rate or count, of the user's or for households. An empty area_code means every area, and `days_on` is
      the days from 30 June to the day of its ages.
  - name: int_derived_members
    config: {meta: {method: derived_forecasts}}
    description: >
      One row per area of any kind and part of it, which is a lowest area or a small area. A small area is not direct
      where the area holds the whole of its parent.
  - name: int_derived_people
    config: {meta: {method: derived_forecasts}}
    description: >
      One row per scenario, year, part, sex and way of counting that a measure uses, with its people by age.
  - name: int_derived_rates
    config: {meta: {method: derived_forecasts}}
    description: >
      One row per measure, area, sex, band and year with a rate: given, worked out from a count, or carried on by cohort
      or by trend. A count with no people to divide by has none.
  - name: int_derived_pieces
    config: {meta: {method: derived_forecasts}}
    description: >
      One row per measure, part and piece of it, with the areas whose rows reach it, from the most specific.
  - name: int_derived_schedules
    config: {meta: {method: derived_forecasts}}
    description: >
      One row per measure, list of such areas, year and sex, with the winning rate at each of the measure's ages.
  - name: int_derived_values
    config: {meta: {method: derived_forecasts}}
    description: >
      One row per output of a measure, scenario, year and piece, as if the piece were its whole part.
