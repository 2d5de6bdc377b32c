models:
  - name: int_national_projections
    config: {meta: {method: official_projections}, contract: {enforced: true}}
    description: One row per national workbook, measure, year, sex and age. Rates are fractions.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: area_name, data_type: varchar}
      - {name: countries, data_type: varchar}
      - {name: base_year, data_type: integer}
      - {name: variant, data_type: varchar}
      - {name: measure, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: value, data_type: double}
      - {name: source_file, data_type: varchar}
