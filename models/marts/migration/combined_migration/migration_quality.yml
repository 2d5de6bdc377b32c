models:
  - name: migration_quality
    config: {meta: {method: combined_migration}}
    description: One row per source and measure, counting what became of its records and how often each proxy was used.
    data_tests:
      - unique_key:
          name: migration_quality_key
          arguments:
            columns: [source, measure]
    columns:
      - name: source
        data_type: varchar
        description: border or rapid.
        config: {meta: {unit: label}}
      - name: measure
        data_type: varchar
        description: What is counted. For each input, the other measures sum to the one that ends in _read.
        config: {meta: {unit: label}}
      - name: records
        data_type: bigint
        description: The count.
        config: {meta: {unit: count}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
