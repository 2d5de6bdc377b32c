unit_tests:
  - name: asylum_is_net_of_removals_and_blanks_follow_the_other_quarters
    model: int_asylum_flows
    description: >
      Applicants and dependants less removals come in, blanks take the other quarters' ratios, and unknown departures
      are a share of the inflow a year before (or of the quarter's own, at first).
    overrides:
      vars: {asylum_departure_share: 0.125}
    given:
      - input: ref('stg_asylum_applications')
        format: csv
        rows: |
          quarter_end,applications,dependants,removals_within_year,departures_after_year,status
          2020-03-31,640,160,160,,observed
          2020-06-30,320,80,80,20,observed
          2020-09-30,320,80,80,20,observed
          2020-12-31,320,80,80,20,observed
          2021-03-31,1280,,,,observed
      - input: ref('stg_asylum_shares')
        rows: [{area_code: A, share: 1}]
    expect:
      format: csv
      rows: |
        quarter_end,direction,people,status
        2020-03-31,in,640,observed
        2020-03-31,out,80,provisional
        2020-06-30,in,320,observed
        2020-06-30,out,20,observed
        2020-09-30,in,320,observed
        2020-09-30,out,20,observed
        2020-12-31,in,320,observed
        2020-12-31,out,20,observed
        2021-03-31,in,1280,provisional
        2021-03-31,out,80,provisional

  - name: asylum_is_shared_down_by_the_latest_shares
    model: int_asylum_flows
    description: An area has its latest share of the national flows, and its first share also serves earlier quarters.
    given:
      - input: ref('stg_asylum_applications')
        format: csv
        rows: |
          quarter_end,applications,dependants,removals_within_year,departures_after_year,status
          2020-03-31,800,0,0,40,observed
          2020-06-30,800,0,0,40,observed
          2020-09-30,800,0,0,40,observed
      - input: ref('stg_asylum_shares')
        format: csv
        rows: |
          quarter_end,area_code,share
          2020-06-30,A,0.25
          2020-09-30,A,0.5
    expect:
      format: csv
      rows: |
        quarter_end,direction,people
        2020-03-31,in,200
        2020-03-31,out,10
        2020-06-30,in,200
        2020-06-30,out,10
        2020-09-30,in,400
        2020-09-30,out,20
