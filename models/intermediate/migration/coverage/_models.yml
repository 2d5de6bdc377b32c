models:
  - name: int_coverage_strata
    description: One row per settled tax year, direction and stratum, with both sources' counts.
  - name: int_person_links
    description: One row per candidate or supplied link.
  - name: int_linked_arrivals
    description: One row per person in either source, with each source's view of their first arrival.
  - name: int_field_checks
    description: One row per source and field checked.
  - name: int_arrival_differences
    description: One row per pair of indicators and random group of people, with sums of their differences in days.
