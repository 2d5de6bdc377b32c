models:
  - name: int_person_links
    config: {meta: {method: linked_records}}
    description: One row per candidate or supplied link.
  - name: int_linked_arrivals
    config: {meta: {method: linked_records}}
    description: One row per person in either source, with each source's view of their first arrival.
