seeds:
  - name: ons_ls_rerun
    description: >
      One row per age group, from Table 1 of ONS's paper on sex ratios and the residual bias adjustment for the 2021
      Census: the Longitudinal Study's 2011 sex ratios, and their rerun. Open Government Licence v3.0.
    config:
      meta: {method: published_tables}
      column_types: {census_year: integer, age_from: integer, earlier_sex_ratio: double, ls_sex_ratio: double}
