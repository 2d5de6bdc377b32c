unit_tests:
  - name: a_link_must_be_likely_and_the_best_for_both_people
    model: int_person_links
    description: A pair is accepted if its chance is at least a half and neither person has a better one.
    given:
      - input: ref('int_link_candidates')
        format: csv
        rows: |
          border_person_id,rapid_person_id,probability
          A,1,0.875
          A,2,0.75
          B,1,0.625
          C,3,0.5
          D,4,0.375
      - {input: "ref('stg_person_links')", rows: []}
    expect:
      format: csv
      rows: |
        border_person_id,rapid_person_id,is_accepted
        A,1,true
        A,2,false
        B,1,false
        C,3,true
        D,4,false
