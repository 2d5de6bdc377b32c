seeds:
  - name: default_rti_area_groups
    description: One row per UK region, with its place among the six areas of ONS's Table 2.
    config:
      meta: {method: payroll_growth}
      column_types: {area_code: varchar, area_group: varchar}
  - name: ons_rti_evaluation
    description: >
      One row per year and country of birth, from Tables 1, A3.1 and A3.2 of ONS's Labour Force Survey weighting
      methodology (May 2021), in people and fractions. Open Government Licence v3.0.
    config:
      meta: {method: published_tables}
      column_types:
        period_end: date
        country_of_birth: varchar
        net_migration: double
        unadjusted_change: double
        adjusted_change: double
        population_growth_change: double
        payroll_growth_change: double
        b_ratio_change: double
  - name: ons_rti_adjustments
    description: One row per rolling quarter, from the national columns of the same paper's Table 2, as fractions.
    config:
      meta: {method: published_tables}
      column_types: {period_end: date, eu: double, non_eu: double}
