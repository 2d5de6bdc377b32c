models:
  - name: census_sex_ratio_roughness
    config: {meta: {method: sex_ratio_comparison}}
    description: One row per source and year, for ages under 65.
    data_tests:
      - unique_key:
          name: census_sex_ratio_roughness_key
          arguments:
            columns: [source, year]
    columns:
      - name: source
        data_type: varchar
        description: census, census_counted, census_adjusted, mid_year_estimates, or a source in population_stocks.
        config: {meta: {unit: text}}
      - name: year
        data_type: integer
        description: Year of the stock.
        config: {meta: {unit: year}}
      - name: roughness
        data_type: double
        description: Root mean square of the ratio's second differences by age.
        config: {meta: {unit: men_per_100_women}}
      - name: largest_step
        data_type: double
        description: The largest change from one age to the next.
        config: {meta: {unit: men_per_100_women}}
      - name: implausible_steps
        data_type: bigint
        description: Ages that are flagged in census_sex_ratios.
        config: {meta: {unit: count}}
      - name: mean_gap_from_natural
        data_type: double
        description: Mean distance from the natural sex ratio, where that is known.
        config: {meta: {unit: men_per_100_women}}
      - name: coverage
        data_type: varchar
        description: The territory that the stock covers, or not stated.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
