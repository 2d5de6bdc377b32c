models:
  - name: int_mid_year_population
    description: One row per year, lowest area, sex and age of the official estimates in use.
  - name: int_mid_year_totals
    description: One row per year and lowest area of the official estimates in use.
  - name: int_population_rollup
    description: One row per lowest area (part_code) and each area that contains it, with that area's number of parts.
  - name: int_population_horizon
    description: One row, with the last quarter to estimate.
  - name: int_backtest_years
    description: One row per lowest area and official estimate that can be tested from the year before.
  - name: int_population_quarters
    description: >
      One row per vintage, lowest area and quarter. A vintage is named by data_to, the last day whose data it may use.
      The published vintage uses all data, and each back-test stops at its base.
  - name: int_mid_year_estimates
    description: One row per year, lowest area, sex and age. The user's years win over the editions'.
  - name: int_official_totals
    description: One row per year and lowest area. The user's totals win over the editions'.
  - name: int_graduated_estimates
    description: The user's mid-year estimates by single age. Bands are split on a smooth curve that keeps each one's total.
  - name: int_official_growth
    description: One row per official total that has an earlier one on the same census, with the growth a year since it.
