models:
  - name: population_official
    config: {meta: {method: quarterly_population}}
    description: >
      One row per edition, mid-year, area, sex and single age, as published and on the edition's own areas. Nothing is
      merged or restated, so it shows what was revised.
    data_tests:
      - unique_key:
          name: population_official_key
          arguments:
            columns: [edition, year, area_code, sex, age]
    columns:
      - name: edition
        data_type: varchar
        description: Name of the publication's file.
        config: {meta: {unit: text}}
      - name: edition_year
        data_type: integer
        description: The latest mid-year in the edition.
        config: {meta: {unit: year}}
      - name: year
        data_type: integer
        description: The figure is for 30 June of this year.
        config: {meta: {unit: year}}
      - name: area_code
        data_type: varchar
        description: Code of the area in the edition. It may since have been abolished.
        config: {meta: {unit: code}}
      - name: area_name
        data_type: varchar
        description: Name of the area in the edition.
        config: {meta: {unit: text}}
      - name: is_lowest_area
        data_type: boolean
        description: True for the edition's lowest areas. Filter on it before summing over areas.
        config: {meta: {unit: flag}}
      - name: sex
        data_type: varchar
        description: female or male.
        config: {meta: {unit: label}}
      - name: age
        data_type: integer
        description: Age at mid-year. The highest is open-ended.
        config: {meta: {unit: years}}
      - name: population
        data_type: double
        description: Usual residents.
        config: {meta: {unit: people, disclosure: count}}
      - name: is_newest_edition
        data_type: boolean
        description: Whether no newer edition gives ages for this year and area code.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
