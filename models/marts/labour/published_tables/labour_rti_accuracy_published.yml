models:
  - name: labour_rti_accuracy_published
    config: {meta: {method: published_tables}}
    description: One row per estimator, recomputed from the rounded cells of ONS's Table 1.
    data_tests:
      - unique_key:
          name: labour_rti_accuracy_published_key
          arguments:
            columns: [estimator]
    columns:
      - name: estimator
        data_type: varchar
        description: adjusted (net of UK nationals' growth) or unadjusted.
        config: {meta: {unit: label}}
      - name: comparisons
        data_type: bigint
        description: Estimates scored.
        config: {meta: {unit: count}}
      - name: mean_relative_deviation
        data_type: double
        description: Mean of the relative deviations, which shows bias.
        config: {meta: {unit: fraction}}
      - name: mean_absolute_relative_deviation
        data_type: double
        description: Mean of their sizes.
        config: {meta: {unit: fraction}}
      - name: largest_absolute_relative_deviation
        data_type: double
        description: The largest of their sizes.
        config: {meta: {unit: fraction}}
      - name: mean_absolute_deviation
        data_type: double
        description: Mean size of the deviations.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: largest_absolute_deviation
        data_type: double
        description: The largest size.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: data_origin
        data_type: varchar
        description: 'Always published: the figures are ONS''s, whatever the inputs.'
        config: {meta: {unit: label}}
