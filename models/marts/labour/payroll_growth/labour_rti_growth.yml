models:
  - name: labour_rti_growth
    config: {meta: {method: payroll_growth}}
    description: >
      One row per rolling quarter, model, pool of areas, foreign nationality and estimator (the paper's Table 2).
    data_tests:
      - unique_key:
          name: labour_rti_growth_key
          arguments:
            columns: [period_end, rti_model, rti_area, nationality, estimator]
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: rti_model
        data_type: varchar
        description: 'regional or national: whose payroll growth an area follows.'
        config: {meta: {unit: label}}
      - name: rti_area
        data_type: varchar
        description: The pool of areas, a single area, or all.
        config: {meta: {unit: code}}
      - name: nationality
        data_type: varchar
        description: eu or non_eu.
        config: {meta: {unit: label}}
      - name: estimator
        data_type: varchar
        description: adjusted (net of UK nationals' growth) or unadjusted.
        config: {meta: {unit: label}}
      - name: counts
        data_type: varchar
        description: people or jobs.
        config: {meta: {unit: label}}
      - name: employees
        data_type: double
        description: Mean of the three months' payroll counts.
        config: {meta: {unit: people, disclosure: count}}
      - name: uk_growth
        data_type: double
        description: Year-on-year growth in the payroll count of UK nationals.
        config: {meta: {unit: fraction}}
      - name: payroll_growth
        data_type: double
        description: Year-on-year growth in the payroll count, less uk_growth for the adjusted estimator.
        config: {meta: {unit: fraction}}
      - name: payroll_growth_change
        data_type: double
        description: payroll_growth less that of the base period.
        config: {meta: {unit: fraction}}
      - name: growth_adjustment
        data_type: double
        description: The coefficient times that change, which is added to the base period's population growth.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
