models:
  - name: labour_rti_assumptions_published
    config: {meta: {method: published_tables}}
    description: >
      One row per year and country of birth, recomputed from the rounded cells of ONS's Tables A3.1 and A3.2.
    data_tests:
      - unique_key:
          name: labour_rti_assumptions_published_key
          arguments:
            columns: [period_end, country_of_birth]
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: country_of_birth
        data_type: varchar
        description: eu or non_eu.
        config: {meta: {unit: label}}
      - name: population_growth_change
        data_type: double
        description: Population growth less that of the base period.
        config: {meta: {unit: fraction}}
      - name: payroll_growth_change
        data_type: double
        description: Payroll growth less that of the base period.
        config: {meta: {unit: fraction}}
      - name: b_ratio_change
        data_type: double
        description: The b-ratio less that of the base period.
        config: {meta: {unit: ratio}}
      - name: change_ratio
        data_type: double
        description: The population's change in growth over the payrolls'.
        config: {meta: {unit: ratio}}
      - name: tau
        data_type: double
        description: The b-ratio's change over the change in payroll growth. The model expects -1 to 0.
        config: {meta: {unit: ratio}}
      - name: breaks_direction
        data_type: boolean
        description: The two growth rates changed in opposite directions.
        config: {meta: {unit: flag}}
      - name: breaks_magnitude
        data_type: boolean
        description: Population growth changed by more than payroll growth.
        config: {meta: {unit: flag}}
      - name: fitted_coefficient
        data_type: double
        description: Least squares slope through the origin, over all the series' periods.
        config: {meta: {unit: ratio}}
      - name: data_origin
        data_type: varchar
        description: 'Always published: the figures are ONS''s, whatever the inputs.'
        config: {meta: {unit: label}}
