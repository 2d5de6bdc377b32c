models:
  - name: population_components
    config: {meta: {method: quarterly_population}}
    description: One row per quarter and area, from opening population to closing population.
    data_tests:
      - unique_key:
          name: population_components_key
          arguments:
            columns: [quarter_end, area_code]
      - holds_for_every_row:
          name: population_components_add_up
          arguments:
            condition: >
              abs(opening_population + births - deaths + coalesce(net_internal_migration, 0) +
              coalesce(net_international_migration, 0) + other_change + revision - closing_population)
              <= 1e-9 * greatest(closing_population, 1)
      - areas_sum_to_parents:
          name: population_components_areas_sum_to_parents
          arguments:
            by: [quarter_end]
            measures:
              - opening_population
              - births
              - deaths
              - net_internal_migration
              - net_international_migration
              - closing_population
    columns:
      - name: quarter_end
        data_type: date
        description: Last day of the quarter.
        config: {meta: {unit: date}}
      - name: area_code
        data_type: varchar
        description: Code of the area.
        config: {meta: {unit: code}}
      - name: area_name
        data_type: varchar
        description: Name of the area.
        config: {meta: {unit: text}}
      - name: is_lowest_area
        data_type: boolean
        description: True for the lowest areas. Filter on it before summing over areas.
        config: {meta: {unit: flag}}
      - name: opening_population
        data_type: double
        description: Usual residents at the end of the previous quarter.
        config: {meta: {unit: people, disclosure: count}}
      - name: births
        data_type: double
        description: Live births.
        config: {meta: {unit: people, disclosure: count}}
      - name: deaths
        data_type: double
        description: Deaths.
        config: {meta: {unit: people, disclosure: count}}
      - name: net_internal_migration
        data_type: double
        description: Moves in less moves out, within the country. Null when there is no source.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: net_international_migration
        data_type: double
        description: Immigrants less emigrants. Null when there is no source.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: other_change
        data_type: double
        description: What the components leave unexplained, or a quarter of the year's supplied other change.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: closing_population
        data_type: double
        description: Usual residents on the quarter's last day.
        config: {meta: {unit: people, disclosure: count}}
      - name: internal_in
        data_type: double
        description: Moves in. Null for parent areas, where moves between parts cannot be told from the rest.
        config: {meta: {unit: people, disclosure: count}}
      - name: internal_out
        data_type: double
        description: Moves out. Null for parent areas.
        config: {meta: {unit: people, disclosure: count}}
      - name: international_in
        data_type: double
        description: Long-term immigrants.
        config: {meta: {unit: people, disclosure: count}}
      - name: international_out
        data_type: double
        description: Long-term emigrants.
        config: {meta: {unit: people, disclosure: count}}
      - name: share_of_annual_growth
        data_type: double
        description: >
          The quarter's part of growth in the year to 30 June. Null if that year is incomplete or has no growth.
        config: {meta: {unit: fraction}}
      - name: status
        data_type: varchar
        description: 'Of the closing population: observed, provisional or forecast.'
        config: {meta: {unit: label}}
      - name: basis
        data_type: varchar
        description: official, finalised, rolled_forward or mixed.
        config: {meta: {unit: label}}
      - name: base_year
        data_type: integer
        description: The mid-year estimate that the figure is rolled on from.
        config: {meta: {unit: year}}
      - name: births_status
        data_type: varchar
        description: observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: deaths_status
        data_type: varchar
        description: observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: internal_status
        data_type: varchar
        description: observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: international_status
        data_type: varchar
        description: observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
      - name: series_break
        data_type: varchar
        description: >
          census_base or boundary, in the four quarters of a year over which the total moves to a new census or
          boundary. The step is in other_change. Otherwise null.
        config: {meta: {unit: label}}
      - name: revision
        data_type: double
        description: >
          A quarter of what a later edition added to the year's change, after the year's components were published.
          It is a component of its own, and no part of other_change.
        config: {meta: {unit: people}}
      - name: has_data
        data_type: boolean
        description: True up to the latest quarter for which any input has figures. Later quarters are forecasts alone.
        config: {meta: {unit: flag}}
