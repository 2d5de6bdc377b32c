models:
  - name: stg_rti_area_groups
    config: {meta: {method: payroll_growth}}
  - name: stg_rti_employees
    config: {meta: {method: payroll_growth}, contract: {enforced: true}}
    columns:
      - {name: month, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: nationality, data_type: varchar}
      - {name: employees, data_type: double}
      - {name: counts, data_type: varchar}
      - {name: source_file, data_type: varchar}
      - {name: source_line, data_type: bigint}
