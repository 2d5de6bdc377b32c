models:
  - name: int_series_notes
    config: {meta: {method: quarterly_population}}
    description: One row per break, gap or grouping in the population's inputs, and what was done about it.
  - name: int_timely_notes
    config: {meta: {method: quarterly_population}}
    description: One row per thing done with a control, a monthly download or the seasons.
