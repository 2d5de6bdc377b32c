models:
  - name: int_census_population
    description: One row per census, sex and age group, for the nation.
  - name: int_sex_ratio_adjustment
    description: One row per age group of each census that both the study and the national figures cover.
  - name: int_sex_ratio_draws
    description: One row per bootstrap draw, census and age group.
  - name: int_area_adjustment
    description: One row per census, area and single age of men.
