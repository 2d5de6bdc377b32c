models:
  - name: int_rti_areas
    config: {meta: {method: payroll_growth}, contract: {enforced: true}}
    description: |
      One row per payroll area and model, with the pool whose growth it shares.

      In the regional model an area follows its pool's payrolls but keeps its own γ₀. The UK's twelve regions form the
      paper's six pools unless `rti_area_groups` says otherwise. An area of `population_by_birth` may also lie within
      one payroll area, or span several.
    columns:
      - {name: rti_model, data_type: varchar}
      - {name: part_code, data_type: varchar}
      - {name: rti_area, data_type: varchar}
  - name: int_rti_growth
    config: {meta: {method: payroll_growth}, contract: {enforced: true}}
    description: |
      One row per model, pool, foreign nationality, estimator and rolling quarter that has a year before it.

      **HMRC's workbooks** (`make bench ONLY=payroll_files`, which needs the two downloads). Both run to December
      2022, so they are later vintages than the paper's. One counts people and the other jobs; a folder may hold only
      one. The national series is the sum of the twelve regions, not seasonally adjusted. All figures are percentage
      points.

      | Table A3.1 | EU, paper | EU, people | EU, jobs | Non-EU, paper | Non-EU, people | Non-EU, jobs |
      |---|---|---|---|---|---|---|
      | 2016-12 | -5.4 | -6.5 | -6.4 | -1.1 | -1.1 | -0.9 |
      | 2017-12 | -10.4 | -10.4 | -10.3 | -0.4 | -0.4 | 0.3 |
      | 2018-12 | -12.7 | -12.6 | -12.5 | 0.4 | 0.4 | 0.8 |
      | 2019-12 | -13.2 | -13.4 | -13.4 | 4.5 | 2.6 | 2.9 |

      | Table 2 | EU, paper | EU, people | EU, jobs | Non-EU, paper | Non-EU, people | Non-EU, jobs |
      |---|---|---|---|---|---|---|
      | 2020-03 | -1.1 | -0.1 | -0.4 | -0.7 | 0.2 | 0.0 |
      | 2020-06 | -1.7 | -1.2 | -1.6 | -1.0 | -0.5 | -1.0 |
      | 2020-09 | -2.4 | -1.2 | -1.9 | -1.7 | -1.1 | -0.9 |
      | 2020-12 | -3.7 | -2.4 | -2.7 | -2.7 | -1.8 | -1.2 |

      The count of people matches six of Table A3.1's eight changes to 0.2 points, and misses EU 2016 and non-EU 2019.

      The gap to Table 2 is the data's vintage, and not the estimator. Growth in the base period is 2.6% and 8.4% in
      the paper's Table A2, and 1.9% and 6.8% in the count of people. Given Table A2's growth and that file's for UK
      nationals, the models give these (`make test-real`):

      | Table 2 | EU, paper | EU, here | Non-EU, paper | Non-EU, here |
      |---|---|---|---|---|
      | 2020-03 | -1.1 | -0.97 | -0.7 | -0.57 |
      | 2020-06 | -1.7 | -1.57 | -1.0 | -0.97 |
      | 2020-09 | -2.4 | -2.18 | -1.7 | -1.58 |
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
