models:
  - name: migration_coverage
    config: {meta: {method: combined_migration}}
    description: >
      One row per settled tax year, direction and stratum of adults, with RAPID's coverage of non-EU migrants carried
      over to EU migrants.
    data_tests:
      - unique_key:
          name: migration_coverage_key
          arguments:
            columns: [tax_year_ending, direction, sex, age_from]
            nullable: [age_from]
    columns:
      - name: tax_year_ending
        data_type: integer
        description: The tax year.
        config: {meta: {unit: year}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: sex
        data_type: varchar
        description: female, male, unknown, both (when sources lack it), or total for all strata together.
        config: {meta: {unit: label}}
      - name: age_from
        data_type: integer
        description: Lowest age of the stratum. Null for all adults.
        config: {meta: {unit: years}}
      - name: border_non_eu
        data_type: double
        description: Non-EU migrants in the border records.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: rapid_non_eu
        data_type: double
        description: Non-EU migrants in RAPID.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: coverage
        data_type: double
        description: RAPID over border.
        config: {meta: {unit: ratio}}
      - name: coverage_lower_95
        data_type: double
        description: Lower end of its 95% interval.
        config: {meta: {unit: ratio}}
      - name: coverage_upper_95
        data_type: double
        description: Upper end of its 95% interval.
        config: {meta: {unit: ratio}}
      - name: is_pooled
        data_type: boolean
        description: Whether the stratum is too small, and takes the year's overall coverage.
        config: {meta: {unit: flag}}
      - name: rapid_eu
        data_type: double
        description: EU migrants in RAPID.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: eu_estimate
        data_type: double
        description: Those over the coverage.
        config: {meta: {unit: people}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: people}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
