models:
  - name: int_quarterly_change
    description: One row per vintage, quarter and lowest area, with the components side by side.
  - name: int_population_totals
    description: One row per quarter and lowest area, with the population rolled on and finalised.
  - name: int_natural_change_by_age
    description: One row per vintage, quarter, lowest area, sex and age, with births less deaths since June.
  - name: int_age_roll_cells
    description: One row per quarter, lowest area, sex and age, with what the age split needs.
  - name: int_measured_age_corrections
    description: One row per finalised year, lowest area, sex and age, with that year's own correction.
  - name: int_age_correction_evidence
    description: One row per year, source, lowest area, sex and age, with a correction to smooth.
  - name: int_age_corrections
    description: One row per age method, base year, lowest area, sex and age, with the correction to carry forward.
  - name: int_population_by_age
    description: One row per quarter, lowest area, sex and single year of age. Too rough to publish.
    data_tests:
      - unique_key:
          name: int_population_by_age_key
          arguments:
            columns: [quarter_end, area_code, sex, age]
  - name: int_cohort_change
    description: One row per quarter, lowest area, sex and age in a year with components by age, with the change since June.
