models:
  - name: int_households
    config: {meta: {method: households}, contract: {enforced: true}}
    description: >
      One row per lowest area, with its households for each person outside `communal_population`, by age. `home_share` is the
      part of those people who live in households, and is null where nothing says so. `basis` is count, ons_size or ons_households.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: rates, data_type: "double[]"}
      - {name: home_share, data_type: double}
      - {name: households, data_type: double}
      - {name: household_size, data_type: double}
      - {name: vacancy_rate, data_type: double}
