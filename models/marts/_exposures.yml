exposures:
  - name: release
    type: dashboard
    description: The tables that BI tools read from published/current. Every mart is in a release, and these are its headlines.
    owner: {name: popwarehouse}
    depends_on:
      - ref('areas')
      - ref('periods')
      - ref('population_estimates')
      - ref('population_components')
      - ref('migration_headline')
      - ref('labour_market_headline')
      - ref('census_sex_ratio_adjustment')
  - name: report
    type: analysis
    description: A release's report.html and tables.xlsx.
    owner: {name: popwarehouse}
    depends_on:
      - ref('population_components')
      - ref('population_estimates')
      - ref('population_intervals')
      - ref('population_backtest')
      - ref('migration_headline')
      - ref('migration_modelled')
      - ref('migration_waterfall')
      - ref('labour_market_headline')
      - ref('census_sex_ratio_adjustment')
      - ref('quality_findings')
      - ref('build_status')
      - ref('input_notes')
