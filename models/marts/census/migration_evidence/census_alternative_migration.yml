models:
  - name: census_alternative_migration
    config: {meta: {method: migration_evidence}}
    description: One row per stock, other source of flows, year and age (the paper's Figure 4).
    data_tests:
      - unique_key:
          name: census_alternative_migration_key
          arguments:
            columns: [stock_source, flow_source, year, age]
    columns:
      - name: stock_source
        data_type: varchar
        description: census, census_counted, census_adjusted, mid_year_estimates, or a source in population_stocks.
        config: {meta: {unit: text}}
      - name: flow_source
        data_type: varchar
        description: The source whose split by age and sex replaces that of the stock's own flows.
        config: {meta: {unit: text}}
      - name: year
        data_type: integer
        description: Year of the stock.
        config: {meta: {unit: year}}
      - name: age
        data_type: integer
        description: Age in whole years.
        config: {meta: {unit: years}}
      - name: years_replaced
        data_type: bigint
        description: Years of the cohort's life that both sources of flows cover.
        config: {meta: {unit: count}}
      - name: sex_ratio
        data_type: double
        description: The stock's ratio.
        config: {meta: {unit: men_per_100_women}}
      - name: alternative_sex_ratio
        data_type: double
        description: The ratio under the other split. Null if the flows' single ages end too soon, or nobody is left.
        config: {meta: {unit: men_per_100_women}}
      - name: coverage
        data_type: varchar
        description: The territory that the stock covers, or not stated.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
