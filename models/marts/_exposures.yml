exposures:
  - name: release
    type: dashboard
    description: >
      The tables that BI tools read from published/current. Every mart is in a release, and its facts and dimensions are
      made from these.
    owner: {name: popwarehouse}
    depends_on:
      - ref('areas')
      - ref('area_groups')
      - ref('periods')
      - ref('small_areas')
      - ref('small_area_population')
      - ref('population_estimates')
      - ref('population_components')
      - ref('population_denominators')
      - ref('population_official')
      - ref('population_official_projections')
      - ref('population_projections')
      - ref('population_projection_bands')
      - ref('population_projection_assumptions')
      - ref('migration_headline')
      - ref('migration_official')
      - ref('labour_population_by_birth')
      - ref('labour_market_estimates')
      - ref('labour_market_headline')
      - ref('census_sex_ratio_adjustment')
  - name: report
    type: analysis
    description: A release's report.html.
    owner: {name: popwarehouse}
    depends_on:
      - ref('areas')
      - ref('area_groups')
      - ref('small_areas')
      - ref('small_area_population')
      - ref('population_estimates')
      - ref('population_components')
      - ref('population_denominators')
      - ref('population_indicators')
      - ref('population_backtest')
      - ref('population_flows')
      - ref('population_official')
      - ref('population_projection_bands')
      - ref('population_projection_assumptions')
      - ref('population_official_projections')
      - ref('migration_headline')
      - ref('migration_official')
      - ref('migration_revision_triangle')
      - ref('migration_estimates')
      - ref('migration_modelled')
      - ref('migration_model_benchmark')
      - ref('migration_waterfall')
      - ref('migration_quality')
      - ref('labour_population_by_birth')
      - ref('labour_market_estimates')
      - ref('labour_market_headline')
      - ref('labour_rti_growth')
      - ref('census_adjustment_total')
      - ref('census_natural_sex_ratio')
      - ref('census_sex_ratios')
      - ref('census_sex_ratio_adjustment')
      - ref('quality_findings')
      - ref('build_status')
      - ref('input_notes')
  - name: workbook
    type: analysis
    description: A release's tables.xlsx.
    owner: {name: popwarehouse}
    depends_on:
      - ref('areas')
      - ref('area_groups')
      - ref('population_denominators')
      - ref('small_areas')
      - ref('small_area_population')
      - ref('population_estimates')
      - ref('population_components')
      - ref('population_denominators')
      - ref('population_indicators')
      - ref('population_projection_bands')
      - ref('population_projection_assumptions')
      - ref('migration_headline')
      - ref('migration_modelled')
      - ref('labour_market_headline')
      - ref('census_sex_ratio_adjustment')
      - ref('quality_findings')
      - ref('build_status')
