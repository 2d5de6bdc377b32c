models:
  - name: population_cross_check
    config: {meta: {method: cross_check}}
    description: >
      One row per mid-year and area since the latest census, with the official estimate beside the figure that homes,
      payrolls and other indicators point to. The indicated figure is not an official statistic.
    data_tests:
      - unique_key:
          name: population_cross_check_key
          arguments:
            columns: [year, area_code]
    columns:
      - name: year
        data_type: integer
        description: Mid-year.
        config: {meta: {unit: year}}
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
        description: False for an area that is a sum of others.
        config: {meta: {unit: flag}}
      - name: census_year
        data_type: integer
        description: The census on which the official estimate rests.
        config: {meta: {unit: year}}
      - name: official_population
        data_type: double
        description: The official estimate.
        config: {meta: {unit: people, disclosure: count}}
      - name: indicated_population
        data_type: double
        description: The official estimate plus the three parts. Null where no indicator checks the area.
        config: {meta: {unit: people}}
      - name: lower_95
        data_type: double
        description: Lower bound for the true population, around the indicated one.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper bound for it.
        config: {meta: {unit: people}}
      - name: dwellings_part
        data_type: double
        description: What dwellings add to the official estimate. Null if none are counted.
        config: {meta: {unit: people}}
      - name: employees_part
        data_type: double
        description: The same for payrolled employees.
        config: {meta: {unit: people}}
      - name: other_part
        data_type: double
        description: The same for your own indicators together.
        config: {meta: {unit: people}}
      - name: indicators
        data_type: varchar
        description: The indicators that have a part in the row.
        config: {meta: {unit: text}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
