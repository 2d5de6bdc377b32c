models:
  - name: migration_field_errors
    config: {meta: {method: field_errors}}
    description: One row per source and field, with its error rate in the benchmark sample.
    data_tests:
      - unique_key:
          name: migration_field_errors_key
          arguments:
            columns: [source, field]
    columns:
      - name: source
        data_type: varchar
        description: border or rapid.
        config: {meta: {unit: label}}
      - name: field
        data_type: varchar
        description: The field. For person, an error is a sampled person whom the source lacks.
        config: {meta: {unit: label}}
      - name: checked
        data_type: bigint
        description: Records with a value on both sides.
        config: {meta: {unit: count}}
      - name: error_rate
        data_type: double
        description: The share that differ.
        config: {meta: {unit: fraction}}
      - name: lower_95
        data_type: double
        description: Lower end of Wilson's 95% interval.
        config: {meta: {unit: fraction}}
      - name: upper_95
        data_type: double
        description: Upper end.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
