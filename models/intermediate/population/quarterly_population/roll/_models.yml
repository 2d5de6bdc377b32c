models:
  - name: int_quarterly_change
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, quarter and lowest area, with the components side by side.
  - name: int_population_totals
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per quarter and lowest area, with the population rolled on and finalised.
    columns:
      - {name: area_code, data_type: varchar}
      - {name: quarter_end, data_type: date}
      - {name: year, data_type: integer}
      - {name: quarter_number, data_type: integer}
      - {name: base_year, data_type: integer}
      - {name: is_finalised, data_type: boolean}
      - {name: births, data_type: double}
      - {name: deaths, data_type: double}
      - {name: internal_in, data_type: double}
      - {name: internal_out, data_type: double}
      - {name: international_in, data_type: double}
      - {name: international_out, data_type: double}
      - {name: births_status, data_type: varchar}
      - {name: deaths_status, data_type: varchar}
      - {name: internal_status, data_type: varchar}
      - {name: international_status, data_type: varchar}
      - {name: explained_change, data_type: double}
      - {name: has_unknown_flow, data_type: boolean}
      - {name: break_in_ages, data_type: varchar}
      - {name: break_in_total, data_type: varchar}
      - {name: other_change, data_type: double}
      - {name: closing_population, data_type: double}
      - {name: opening_population, data_type: double}
      - {name: status, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: revision, data_type: double}
  - name: int_natural_change_by_age
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, quarter, lowest area, sex and age, with births less deaths since June.
  - name: int_age_roll_cells
    config: {meta: {method: quarterly_population}}
    description: One row per quarter, lowest area, sex and age, with what the age split needs.
  - name: int_measured_age_corrections
    config: {meta: {method: quarterly_population}}
    description: One row per finalised year, lowest area, sex and age, with that year's own correction.
  - name: int_age_correction_evidence
    config: {meta: {method: quarterly_population}}
    description: One row per year, source, lowest area, sex and age, with a correction to smooth.
  - name: int_age_corrections
    config: {meta: {method: quarterly_population}}
    description: One row per age method, base year, lowest area, sex and age, with the correction to carry forward.
  - name: int_population_by_age
    config: {meta: {method: quarterly_population}, contract: {enforced: true}}
    description: One row per quarter, lowest area, sex and single year of age. Too rough to publish.
    data_tests:
      - unique_key:
          name: int_population_by_age_key
          arguments:
            columns: [quarter_end, area_code, sex, age]
    columns:
      - {name: quarter_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: population, data_type: double}
      - {name: correction_source, data_type: varchar}
