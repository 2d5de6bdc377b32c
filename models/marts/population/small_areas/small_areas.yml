models:
  - name: small_areas
    config: {meta: {method: small_areas}}
    description: One row per small area that has figures.
    data_tests:
      - unique_key:
          name: small_areas_key
          arguments:
            columns: [area_code]
    columns:
      - name: area_code
        data_type: varchar
        description: Code of the small area.
        config: {meta: {unit: code}}
      - name: area_name
        data_type: varchar
        description: Its name, or else its code.
        config: {meta: {unit: text}}
      - name: area_type
        data_type: varchar
        description: LSOA, MSOA, Ward, Output area or Small area. Each type makes up the parent.
        config: {meta: {unit: label}}
      - name: parent_code
        data_type: varchar
        description: The lowest area of the estimates that it lies in.
        config: {meta: {unit: code}}
      - name: first_year
        data_type: integer
        description: Its first mid-year.
        config: {meta: {unit: year}}
      - name: last_published_year
        data_type: integer
        description: The last mid-year that was published for it.
        config: {meta: {unit: year}}
      - name: last_year
        data_type: integer
        description: Its last mid-year.
        config: {meta: {unit: year}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
