models:
  - name: population_indicators
    config: {meta: {method: quarterly_population}}
    description: >
      One row per mid-year and area or group, with its age structure and the year's growth by component.
    data_tests:
      - unique_key:
          name: population_indicators_key
          arguments:
            columns: [period_end, area_code]
    columns:
      - name: period_end
        data_type: date
        description: 30 June.
        config: {meta: {unit: date}}
      - name: area_code
        data_type: varchar
        description: Code of the area or group.
        config: {meta: {unit: code}}
      - name: area_name
        data_type: varchar
        description: Its name.
        config: {meta: {unit: text}}
      - name: is_lowest_area
        data_type: boolean
        description: True for the lowest areas. Parent areas and groups count their people again.
        config: {meta: {unit: flag}}
      - name: population
        data_type: double
        description: Usual residents on that day.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: median_age
        data_type: double
        description: The age that half of them are below. Null if it lies in the open top age, or the year has no ages.
        config: {meta: {unit: years of age}}
      - name: child_dependency_ratio
        data_type: double
        description: People aged 0 to 15 for each one aged 16 to 64.
        config: {meta: {unit: ratio}}
      - name: old_age_dependency_ratio
        data_type: double
        description: People aged 65 and over for each one aged 16 to 64.
        config: {meta: {unit: ratio}}
      - name: dependency_ratio
        data_type: double
        description: The sum of those two.
        config: {meta: {unit: ratio}}
      - name: opening_population
        data_type: double
        description: Usual residents a year earlier. Null in the first year, as are the columns of change.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: births
        data_type: double
        description: Live births in the year.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: deaths
        data_type: double
        description: Deaths in the year.
        config: {meta: {unit: people, disclosure: not_count}}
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
        description: The rest of the change.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: growth_rate
        data_type: double
        description: The year's change over the opening population. The next four columns and revision_rate add up to it.
        config: {meta: {unit: fraction}}
      - name: natural_change_rate
        data_type: double
        description: Births less deaths, over the opening population.
        config: {meta: {unit: fraction}}
      - name: internal_migration_rate
        data_type: double
        description: Net internal migration over the opening population.
        config: {meta: {unit: fraction}}
      - name: international_migration_rate
        data_type: double
        description: Net international migration over the opening population.
        config: {meta: {unit: fraction}}
      - name: other_change_rate
        data_type: double
        description: Other change over the opening population.
        config: {meta: {unit: fraction}}
      - name: status
        data_type: varchar
        description: Of the population, observed, provisional or forecast.
        config: {meta: {unit: label}}
      - name: components_status
        data_type: varchar
        description: The same for the year's births, deaths and migration, which an official total may lack.
        config: {meta: {unit: label}}
      - name: basis
        data_type: varchar
        description: official, restated, bridged, interpolated, graduated, rolled_forward or mixed.
        config: {meta: {unit: label}}
      - name: series_break
        data_type: varchar
        description: >
          census_base or boundary, if the total changed footing in the year. Its growth is then not all real.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
      - name: revision
        data_type: double
        description: What a later edition added to the year's change, after its components were published.
        config: {meta: {unit: people}}
      - name: revision_rate
        data_type: double
        description: The revision over the opening population.
        config: {meta: {unit: fraction}}
      - name: has_published_interval
        data_type: boolean
        description: Whether the total's 95% interval, in population_denominators, is the one that its publisher issued.
        config: {meta: {unit: flag}}
