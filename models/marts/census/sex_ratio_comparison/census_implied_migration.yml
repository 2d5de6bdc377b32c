models:
  - name: census_implied_migration
    config: {meta: {method: sex_ratio_comparison}}
    description: >
      One row per pair of consecutive stocks, sex, cohort and source of measured flows (the paper's section 3 and Figure
      6).
    data_tests:
      - unique_key:
          name: census_implied_migration_key
          arguments:
            columns: [stock_source, year_to, sex, age, flow_source]
            nullable: [flow_source]
    columns:
      - name: stock_source
        data_type: varchar
        description: census, census_counted, census_adjusted, mid_year_estimates, or a source in population_stocks.
        config: {meta: {unit: text}}
      - name: year_from
        data_type: integer
        description: Year of the earlier stock.
        config: {meta: {unit: year}}
      - name: year_to
        data_type: integer
        description: Year of the later stock.
        config: {meta: {unit: year}}
      - name: sex
        data_type: varchar
        description: female or male.
        config: {meta: {unit: label}}
      - name: age
        data_type: integer
        description: Age at the later stock.
        config: {meta: {unit: years}}
      - name: flow_source
        data_type: varchar
        description: A source in migration_by_age that covers every year between. Null if there is none.
        config: {meta: {unit: text}}
      - name: opening_population
        data_type: double
        description: The cohort in the earlier stock.
        config: {meta: {unit: people, disclosure: count}}
      - name: closing_population
        data_type: double
        description: The cohort in the later stock.
        config: {meta: {unit: people, disclosure: count}}
      - name: deaths
        data_type: double
        description: Its deaths between them.
        config: {meta: {unit: people, disclosure: count}}
      - name: deaths_source
        data_type: varchar
        description: cohort_deaths or life_table. Null if neither covers the cohort.
        config: {meta: {unit: label}}
      - name: implied_net_migration
        data_type: double
        description: Closing less opening population, plus deaths.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: measured_net_migration
        data_type: double
        description: Net migration in the source of flows.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: unexplained_change
        data_type: double
        description: Implied less measured.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: coverage
        data_type: varchar
        description: The territory that the later stock covers, or not stated.
        config: {meta: {unit: label}}
      - name: series_break
        data_type: varchar
        description: >
          census_base or coverage, if the two stocks differ in that. Deaths and migration are then withheld.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
