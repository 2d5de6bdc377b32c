unit_tests:
  - name: the_newest_edition_is_the_latest_year_then_the_one_with_ages
    model: int_editions
    description: A series without ages ranks below the workbook of its year, and above any earlier workbook.
    given:
      - input: ref('stg_edition_areas')
        format: csv
        rows: |
          edition,area_code,is_series
          old,A,false
          series,A,true
          new,A,false
      - input: ref('stg_edition_totals')
        format: csv
        rows: |
          edition,year,area_code,population
          old,2019,A,1
          series,2020,A,2
          new,2020,A,3
      - input: ref('stg_edition_population')
        format: csv
        rows: |
          edition
          old
          new
      - {input: "ref('area_successors')", rows: []}
    expect:
      format: csv
      rows: |
        edition,recency
        new,1
        series,2
        old,3

  - name: merged_areas_add_up_and_the_newest_edition_wins
    model: int_edition_totals
    description: A and B became C. The new edition revises 2019, and only the old one has 2018.
    given:
      - input: ref('stg_edition_totals')
        format: csv
        rows: |
          edition,year,area_code,population
          old,2018,A,10
          old,2018,B,20
          old,2019,A,11
          old,2019,B,21
          new,2019,C,35
      - input: ref('int_edition_transfers')
        format: sql
        rows: |
          select *, ['C'] as successors, false as is_inexact
          from (values (1, 'old', 'A', 2), (1, 'old', 'B', 2), (2, 'new', 'C', 1)) as t (transfer_id, edition, area_code, parts)
      - input: ref('int_editions')
        format: csv
        rows: |
          edition,year,recency
          new,2020,1
          old,2019,2
      - {input: "ref('int_edition_shares')", rows: []}
      - input: ref('uk_codes')
    expect:
      format: csv
      rows: |
        year,area_code,population
        2018,C,30
        2019,C,35
