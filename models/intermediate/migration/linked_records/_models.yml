models:
  - name: int_person_links
    config: {meta: {method: linked_records}}
    description: |
      One row per candidate or supplied link.

      Links are multiplied by (1 − false positive rate) / (1 − false negative rate), and each rate is taken as known
      to within half of itself. Splink's own rates cannot count links that it never compared, so 0.5% more doubt is
      allowed. Set `link_false_negative_rate` if you have measured it. The border's count is first reduced by its
      immigrants with no crossing beyond what missed crossings explain. The estimator assumes that the two sources
      miss people independently within a stratum. Here and in `migration_coverage`, sex or age makes strata only if
      each source has it for 95% of its people.
  - name: int_linked_arrivals
    config: {meta: {method: linked_records}}
    description: One row per person in either source, with each source's view of their first arrival.
