models:
  - name: int_record_cases
    config: {meta: {method: combined_migration}}
    description: The border cases, wherever they were classified, for nationalities that the border records serve.
  - name: int_open_cases
    config: {meta: {method: combined_migration}}
    description: The cases that no rule settles, counted by what the classifier knows of them.
  - name: int_final_year_cases
    config: {meta: {method: combined_migration}}
    description: The real extract's cases in the flows that have a classifier, with the people that they add to the raw count.
  - name: int_back_tests
    config: {meta: {method: combined_migration}}
    description: One row per earlier extract, direction and nationality, with its final year as estimated and as known.
  - name: int_published_draws
    config: {meta: {method: combined_migration}}
    description: One row per month, direction, nationality and draw of a figure that has no sampling error.
  - name: int_headline_months
    config: {meta: {method: combined_migration}}
    description: One row per month, direction and nationality, naming its best estimate.
  - name: int_headline_draws
    config: {meta: {method: combined_migration}}
    description: The draws of each month's best estimate.
  - name: int_headline_period_members
    config: {meta: {method: combined_migration}}
    description: One row per headline figure and monthly row that is part of it.
