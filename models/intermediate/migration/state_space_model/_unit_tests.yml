unit_tests:
  - name: an_indicator_has_three_forms
    model: int_ssm_indicators
    description: >
      Counts serve their own direction and the opposite one, and are doubled for travel mode when the share by air has
      halved.
    given:
      - input: ref('stg_border_monthly')
        format: csv
        rows: |
          month,direction,count
          2020-02-01,in,100
          2020-04-01,in,10
      - input: ref('stg_travel_modes')
        format: csv
        rows: |
          month,direction,air_passengers,surface_passengers
          2020-03-01,in,600,200
          2020-04-01,in,30,50
    expect:
      format: csv
      rows: |
        month,direction,form,count
        2020-02-01,in,same,100
        2020-04-01,in,same,10
        2020-02-01,out,opposite,100
        2020-04-01,out,opposite,10
        2020-02-01,in,mode_adjusted,100
        2020-04-01,in,mode_adjusted,20

  - name: a_scenario_treats_its_outliers_as_missing
    model: int_ssm_survey
    description: >
      Each scenario keeps the survey's months apart from its own outliers, with the standard error over the estimate.
    given:
      - input: ref('stg_ips_monthly')
        format: csv
        rows: |
          month,direction,nationality,estimate,standard_error
          2019-12-01,in,eu,100,25
          2020-01-01,in,eu,400,50
          2020-04-01,in,eu,,
      - input: ref('int_ssm_scenarios')
        format: csv
        rows: |
          scenario
          ons_2021
          estimated_link
      - input: ref('built_in_ssm_outliers')
        format: csv
        rows: |
          scenario,first_month
          ons_2021,2020-01-01
      - input: ref('stg_ssm_outliers')
        format: csv
        rows: |
          scenario,indicator,first_month,treatment
          estimated_link,,2019-12-01,shock
          estimated_link,border,2020-01-01,missing
    expect:
      format: csv
      rows: |
        scenario,month,relative_error
        ons_2021,2019-12-01,0.25
        estimated_link,2019-12-01,0.25
        estimated_link,2020-01-01,0.125
