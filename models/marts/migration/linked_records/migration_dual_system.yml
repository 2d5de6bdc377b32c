models:
  - name: migration_dual_system
    config: {meta: {method: linked_records}}
    description: >
      One row per settled tax year, nationality and stratum of adults, with long-term first arrivals estimated from the
      overlap of the two sources.
    data_tests:
      - unique_key:
          name: migration_dual_system_key
          arguments:
            columns: [tax_year_ending, nationality, sex, age_from]
            nullable: [age_from]
    columns:
      - name: tax_year_ending
        data_type: integer
        description: The tax year of arrival.
        config: {meta: {unit: year}}
      - name: nationality
        data_type: varchar
        description: A nationality that both sources hold.
        config: {meta: {unit: label}}
      - name: sex
        data_type: varchar
        description: female, male, unknown, both where a source lacks sex, or total for all strata together.
        config: {meta: {unit: label}}
      - name: age_from
        data_type: integer
        description: Lowest age of the stratum. Null for all adults.
        config: {meta: {unit: years}}
      - name: in_border
        data_type: double
        description: Long-term arrivals in the border records.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: in_rapid
        data_type: double
        description: Long-term arrivals in RAPID, less those whom the border shows to be short-term.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: in_both
        data_type: double
        description: Those linked, and long-term in both.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: estimate
        data_type: double
        description: Chapman's estimate, allowing for linkage error.
        config: {meta: {unit: people}}
      - name: standard_error
        data_type: double
        description: From capture and from linkage error.
        config: {meta: {unit: people}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: people}}
      - name: border_coverage
        data_type: double
        description: The border's count over the estimate.
        config: {meta: {unit: fraction}}
      - name: rapid_coverage
        data_type: double
        description: RAPID's count over the estimate.
        config: {meta: {unit: fraction}}
      - name: false_positive_rate
        data_type: double
        description: The share of links taken to be wrong.
        config: {meta: {unit: rate}}
      - name: false_negative_rate
        data_type: double
        description: The share of true links taken to be missed.
        config: {meta: {unit: rate}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
