models:
  - name: census_run_comparison_published
    config: {meta: {method: published_tables}}
    description: One row per age group of ONS's Table 1, with the difference recomputed.
    data_tests:
      - unique_key:
          name: census_run_comparison_published_key
          arguments:
            columns: [census_year, age_from]
    columns:
      - name: census_year
        data_type: integer
        description: Year of the census.
        config: {meta: {unit: year}}
      - name: age_from
        data_type: integer
        description: Lowest age of the group.
        config: {meta: {unit: years}}
      - name: earlier_sex_ratio
        data_type: double
        description: The earlier run's ratio.
        config: {meta: {unit: men_per_100_women}}
      - name: ls_sex_ratio
        data_type: double
        description: The ratio of the alternative populations that the study implies.
        config: {meta: {unit: men_per_100_women}}
      - name: difference
        data_type: double
        description: The earlier less the later.
        config: {meta: {unit: men_per_100_women}}
      - name: data_origin
        data_type: varchar
        description: 'Always published: the figures are ONS''s, whatever the inputs.'
        config: {meta: {unit: label}}
