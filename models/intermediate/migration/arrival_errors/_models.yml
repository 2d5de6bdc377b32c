models:
  - name: int_arrival_differences
    config: {meta: {method: arrival_errors}}
    description: One row per pair of indicators and random group of people, with sums of their differences in days.
