models:
  - name: int_record_cases
    description: The border cases, wherever they were classified.
  - name: int_open_cases
    description: The cases that no rule settles, for nationalities that the border records serve.
  - name: int_provisional_draws
    description: One row per final-year month, direction, nationality and draw.
  - name: int_headline_months
    description: One row per month, direction and nationality, naming its best estimate.
  - name: int_headline_draws
    description: The draws of each month's best estimate.
  - name: int_headline_period_members
    description: One row per headline figure and monthly row that is part of it.
