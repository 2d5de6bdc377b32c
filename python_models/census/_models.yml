models:
  - name: int_ls_draws
    description: One row per bootstrap draw, decade, sex and age group.
