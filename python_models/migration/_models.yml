models:
  - name: int_proportion_draws
    description: One row per proportion and draw. Draw 0 is the point value.
  - name: int_survey_draws
    description: One row per surveyed month, direction, nationality and draw.
  - name: int_denton_draws
    description: One row per month, direction, nationality and draw, from RAPID's tax years.
  - name: int_breakdown_fits
    description: One row per total and combination of reason, sex, age group and area.
  - name: int_migration_intervals
    description: One row per published figure, with its interval and each step's share of its variance.
