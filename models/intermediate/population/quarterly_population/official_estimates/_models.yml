models:
  - name: int_graduated_estimates
    config: {meta: {method: quarterly_population}}
    description: The user's mid-year estimates by single age. Bands are split on a smooth curve that keeps each one's total.
  - name: int_mid_year_estimates
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per year, lowest area, sex and age. The user's years win over the editions'.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: census_base, data_type: integer}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: basis, data_type: varchar}
      - {name: former_areas, data_type: varchar}
  - name: int_official_totals
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per year and lowest area. The user's totals win over the editions'.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: population, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: former_areas, data_type: varchar}
      - {name: census_base, data_type: integer}
  - name: int_annual_components
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per year and lowest area. The user's components win over the editions'.
    columns:
      - {name: year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: births, data_type: double}
      - {name: deaths, data_type: double}
      - {name: internal_in, data_type: double}
      - {name: internal_out, data_type: double}
      - {name: international_in, data_type: double}
      - {name: international_out, data_type: double}
      - {name: other_change, data_type: double}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
      - {name: revision, data_type: double}
      - {name: revised_change, data_type: double}
      - {name: census_base, data_type: integer}
