models:
  - name: int_rti_areas
    config: {meta: {method: payroll_growth}, contract: {enforced: true}}
    description: One row per payroll area and model, with the pool whose growth it shares.
    columns:
      - {name: rti_model, data_type: varchar}
      - {name: part_code, data_type: varchar}
      - {name: rti_area, data_type: varchar}
  - name: int_rti_growth
    config: {meta: {method: payroll_growth}, contract: {enforced: true}}
    description: One row per model, pool, foreign nationality, estimator and rolling quarter that has a year before it.
    columns:
      - {name: rti_model, data_type: varchar}
      - {name: rti_area, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: counts, data_type: varchar}
      - {name: period_end, data_type: date}
      - {name: employees, data_type: double}
      - {name: own_growth, data_type: double}
      - {name: estimator, data_type: varchar}
      - {name: uk_growth, data_type: double}
      - {name: payroll_growth, data_type: double}
