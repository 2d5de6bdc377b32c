unit_tests:
  - name: payroll_areas_share_their_pools_growth
    model: int_rti_areas
    description: >
      In the regional model an area joins its pool or stands alone, and a supplied list of pools replaces the built-in
      one.
    given:
      - input: ref('stg_rti_employees')
        format: csv
        rows: |
          area_code
          A
          B
          C
      - input: ref('stg_rti_area_groups')
        format: csv
        rows: |
          area_code,area_group
          A,North
          B,North
      - input: ref('default_rti_area_groups')
        rows: [{area_code: C, area_group: South}]
      - {input: "ref('int_area_ancestors')", rows: []}
      - {input: "ref('stg_population_by_birth')", rows: []}
    expect:
      format: csv
      rows: |
        rti_model,part_code,rti_area
        regional,A,North
        regional,B,North
        regional,C,C
        national,A,all
        national,B,all
        national,C,all

  - name: payroll_growth_is_yearly_and_net_of_uk_nationals
    model: int_rti_growth
    description: >
      The mean of three months grows by a half on a year before, and the adjusted rate takes off UK nationals' eighth.
    given:
      - input: ref('stg_rti_employees')
        format: csv
        rows: |
          area_code,nationality,month,employees
          A,eu,2019-10-01,90
          A,eu,2019-11-01,100
          A,eu,2019-12-01,110
          A,eu,2020-10-01,130
          A,eu,2020-11-01,150
          A,eu,2020-12-01,170
          A,uk,2019-10-01,400
          A,uk,2019-11-01,400
          A,uk,2019-12-01,400
          A,uk,2020-10-01,450
          A,uk,2020-11-01,450
          A,uk,2020-12-01,450
      - input: ref('int_rti_areas')
        rows: [{rti_model: national, part_code: A, rti_area: all}]
    expect:
      format: csv
      rows: |
        period_end,estimator,employees,payroll_growth
        2020-12-31,unadjusted,150,0.5
        2020-12-31,adjusted,150,0.375
