models:
  - name: census_sex_ratios
    config: {meta: {method: sex_ratio_comparison}}
    description: One row per source, year and single age (the paper's Figures 2a to 3b, 5 and 7).
    data_tests:
      - unique_key:
          name: census_sex_ratios_key
          arguments:
            columns: [source, year, age]
    columns:
      - name: source
        data_type: varchar
        description: census, census_counted, census_adjusted, mid_year_estimates, or a source in population_stocks.
        config: {meta: {unit: text}}
      - name: year
        data_type: integer
        description: Year of the stock.
        config: {meta: {unit: year}}
      - name: age
        data_type: integer
        description: Age in whole years.
        config: {meta: {unit: years}}
      - name: men
        data_type: double
        description: Men and boys.
        config: {meta: {unit: people, disclosure: count}}
      - name: women
        data_type: double
        description: Women and girls.
        config: {meta: {unit: people, disclosure: count}}
      - name: sex_ratio
        data_type: double
        description: Their ratio.
        config: {meta: {unit: men_per_100_women}}
      - name: natural_sex_ratio
        data_type: double
        description: The ratio that births and mortality alone would give.
        config: {meta: {unit: men_per_100_women}}
      - name: step
        data_type: double
        description: The ratio less that of the age below.
        config: {meta: {unit: men_per_100_women}}
      - name: is_implausible_step
        data_type: boolean
        description: >
          Whether the step passes both sex_ratio_step_limit and three standard errors of chance. Null from 65.
        config: {meta: {unit: flag}}
      - name: coverage
        data_type: varchar
        description: The territory that the stock covers, or not stated.
        config: {meta: {unit: label}}
      - name: natural_coverage
        data_type: varchar
        description: The territory of the natural sex ratio, which may be another.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
