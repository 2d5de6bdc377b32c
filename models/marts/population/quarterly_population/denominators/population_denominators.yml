models:
  - name: population_denominators
    config: {meta: {method: quarterly_population}}
    description: >
      One row per period, area, small area or group, sex and age band. Rows overlap, so look one up and do not sum them.
    data_tests:
      - unique_key:
          name: population_denominators_key
          arguments:
            columns: [period_type, period_end, area_code, sex, band]
      - holds_for_every_row:
          name: population_denominators_are_present
          arguments:
            condition: population >= 0 and isfinite(population)
    columns:
      - name: period_type
        data_type: varchar
        description: quarter, mid_year, calendar_year, or financial_year (April to March).
        config: {meta: {unit: label}}
      - name: period_end
        data_type: date
        description: Last day of the period. For mid_year it is 30 June.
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
        description: True for the lowest areas. Parent areas, small areas and groups count their people again.
        config: {meta: {unit: flag}}
      - name: sex
        data_type: varchar
        description: female, male or persons.
        config: {meta: {unit: label}}
      - name: band
        data_type: varchar
        description: Name of the age band.
        config: {meta: {unit: label}}
      - name: age_from
        data_type: integer
        description: Lowest age of the band.
        config: {meta: {unit: years}}
      - name: age_to
        data_type: integer
        description: Highest age of the band. Null when it is open-ended.
        config: {meta: {unit: years}}
      - name: population
        data_type: double
        description: Usual residents on period_end. For calendar and financial years, the person-years lived.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: lower_95
        data_type: double
        description: Lower bound for the true figure. Null where migration is unknown.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper bound for the true figure.
        config: {meta: {unit: people}}
      - name: status
        data_type: varchar
        description: observed, provisional or forecast. A year takes the weakest of its quarters.
        config: {meta: {unit: label}}
      - name: basis
        data_type: varchar
        description: official, restated, bridged, interpolated, graduated, finalised, rolled_forward, projected or mixed.
        config: {meta: {unit: label}}
      - name: series_break
        data_type: varchar
        description: census_base or boundary, if the series changes footing in the period. Otherwise null.
        config: {meta: {unit: label}}
      - name: smallest_slice
        data_type: double
        description: >
          For disclosure control, and never released. The fewest people between two edges of bands, in an age group
          that this band cuts. Null unless release_threshold is set.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
