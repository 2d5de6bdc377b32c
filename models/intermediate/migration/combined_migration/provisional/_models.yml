models:
  - name: int_record_cases
    config: {meta: {method: combined_migration}}
    description: The border cases, wherever they were classified.
  - name: int_open_cases
    config: {meta: {method: combined_migration}}
    description: The cases that no rule settles, for nationalities that the border records serve.
  - name: int_provisional_draws
    config: {meta: {method: combined_migration}}
    description: One row per final-year month, direction, nationality and draw.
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
