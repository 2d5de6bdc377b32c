unit_tests:
  - name: chapmans_estimator_counts_those_whom_both_sources_miss
    model: migration_dual_system
    description: >
      With 3 migrants at the border, 3 in RAPID and 1 in both there are 4 x 4 / 2 - 1, and someone whom the border shows
      to be short-term is none.
    given:
      - input: ref('fitted_constants')
      - input: ref('int_linked_arrivals')
        format: csv
        rows: |
          year,nationality,sex,is_settled,is_long_term_at_border,is_long_term_in_rapid
          2018,non_eu,both,true,true,true
          2018,non_eu,both,true,true,
          2018,non_eu,both,true,true,
          2018,non_eu,both,true,,true
          2018,non_eu,both,true,,true
          2018,non_eu,both,true,false,true
      - input: ref('int_person_links')
        rows: [{probability: 1, is_accepted: true}]
      - {input: "ref('stg_input_methods')", rows: []}
      - {input: "ref('int_record_errors')", rows: []}
    expect:
      format: csv
      rows: |
        sex,in_border,in_rapid,in_both,estimate
        both,3,3,1,7
        total,3,3,1,7

  - name: missed_and_false_links_are_allowed_for
    model: migration_dual_system
    description: >
      If a quarter of links are false and half of true ones are missed, 2 links stand for 3, so there are 5 x 6 / 4 - 1
      migrants.
    overrides:
      vars: {link_false_positive_rate: 0.25, link_false_negative_rate: 0.5}
    given:
      - input: ref('fitted_constants')
      - input: ref('int_linked_arrivals')
        format: csv
        rows: |
          year,nationality,sex,is_settled,is_long_term_at_border,is_long_term_in_rapid
          2018,non_eu,both,true,true,true
          2018,non_eu,both,true,true,true
          2018,non_eu,both,true,true,
          2018,non_eu,both,true,true,
          2018,non_eu,both,true,,true
          2018,non_eu,both,true,,true
          2018,non_eu,both,true,,true
      - input: ref('int_person_links')
        rows: [{probability: 1, is_accepted: true}]
      - {input: "ref('stg_input_methods')", rows: []}
      - {input: "ref('int_record_errors')", rows: []}
    expect:
      format: csv
      rows: |
        sex,in_border,in_rapid,in_both,estimate
        both,4,5,2,6.5
        total,4,5,2,6.5
