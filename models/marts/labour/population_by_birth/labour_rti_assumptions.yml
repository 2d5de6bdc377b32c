models:
  - name: labour_rti_assumptions
    config: {meta: {method: population_by_birth}}
    description: >
      One row per period with known growth, area, country of birth and estimator (the paper's Tables A3.1 and A3.2).
    data_tests:
      - unique_key:
          name: labour_rti_assumptions_key
          arguments:
            columns: [period_end, area_code, country_of_birth, estimator]
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: base_period_end
        data_type: date
        description: Last day of the period from which changes are measured.
        config: {meta: {unit: date}}
      - name: area_code
        data_type: varchar
        description: Code of the area, or all.
        config: {meta: {unit: code}}
      - name: country_of_birth
        data_type: varchar
        description: eu or non_eu.
        config: {meta: {unit: label}}
      - name: estimator
        data_type: varchar
        description: adjusted (net of UK nationals' growth) or unadjusted.
        config: {meta: {unit: label}}
      - name: b_ratio
        data_type: double
        description: One plus population growth, over one plus payroll growth.
        config: {meta: {unit: ratio}}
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
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
