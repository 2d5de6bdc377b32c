models:
  - name: int_census_population
    config: {meta: {method: sex_ratio_adjustment}}
    description: One row per census, sex and age group, for the nation.
  - name: int_sex_ratio_adjustment
    config: {meta: {method: sex_ratio_adjustment}, contract: {enforced: true}}
    description: |
      One row per age group of each census that both the study and the national figures cover.

      The count over the implied response rate is the alternative population, which gives the study's sex ratio. The
      target is a weighted mean of that ratio and the estimate's. The weight is 1 at 20 to 24 and falls by sixths to
      45 to 49. Women stay fixed, and the adjustment can be negative. `male_shortfall` is the whole gap, before
      weighting.
    columns:
      - {name: census_year, data_type: integer}
      - {name: age_from, data_type: integer}
      - {name: estimated_men, data_type: double}
      - {name: alternative_men, data_type: double}
      - {name: estimated_women, data_type: double}
      - {name: alternative_women, data_type: double}
      - {name: census_sex_ratio, data_type: double}
      - {name: ls_sex_ratio, data_type: double}
      - {name: male_shortfall, data_type: double}
      - {name: ls_weight, data_type: double}
      - {name: male_adjustment, data_type: double}
      - {name: target_sex_ratio, data_type: double}
  - name: int_sex_ratio_draws
    config: {meta: {method: sex_ratio_adjustment}}
    description: One row per bootstrap draw, census and age group.
  - name: int_area_adjustment
    config: {meta: {method: sex_ratio_adjustment}, contract: {enforced: true}}
    description: |
      One row per census, area and single age of men.

      Each age group's adjustment is shared among areas and single ages in proportion to estimated less counted men,
      floored at zero. A group with no such undercount is shared by population, with a warning. The areas must sum to
      within 1% of the national estimate.
    columns:
      - {name: census_year, data_type: integer}
      - {name: area_code, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: age_from, data_type: integer}
      - {name: estimated, data_type: double}
      - {name: distributed_by, data_type: varchar}
      - {name: male_adjustment, data_type: double}
