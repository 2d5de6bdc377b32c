unit_tests:
  - name: a_month_takes_its_best_estimate
    model: int_headline_months
    description: >
      The admin estimate comes before the model, and a month is final 15 months before the data end, unless the
      records' start leaves it incomplete.
    overrides:
      vars: {confirmation_months: 15}
    given:
      - input: ref('int_migration_months')
        format: csv
        rows: |
          nationality,direction,month,source,is_classified,is_incomplete
          non_eu,in,2022-02-01,border,false,true
          non_eu,in,2022-03-01,border,false,false
          non_eu,in,2022-04-01,border,false,false
          non_eu,in,2023-06-01,border,true,false
      - input: ref('int_migration_sources')
        format: csv
        rows: |
          nationality,last_month
          non_eu,2023-06-01
      - input: ref('int_published_draws')
        format: csv
        rows: |
          nationality,direction,month,draw,stage
          non_eu,in,2022-01-01,0,final
          non_eu,in,2022-03-01,0,final
      - input: ref('int_ssm_months')
        format: csv
        rows: |
          nationality,direction,month,is_published
          non_eu,in,2022-01-01,true
          non_eu,in,2022-04-01,true
          non_eu,in,2023-07-01,true
    expect:
      format: csv
      rows: |
        month,method,stage
        2022-01-01,published,final
        2022-02-01,border,provisional
        2022-03-01,border,final
        2022-04-01,border,provisional
        2023-06-01,classifier,provisional
        2023-07-01,model,modelled
