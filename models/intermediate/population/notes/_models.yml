models:
  - name: int_series_notes
    description: One row per break, gap or grouping in the population's inputs, and what was done about it.
