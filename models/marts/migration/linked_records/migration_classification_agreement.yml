models:
  - name: migration_classification_agreement
    config: {meta: {method: linked_records}}
    description: One row per nationality and pair of verdicts on linked people's first arrival.
    data_tests:
      - unique_key:
          name: migration_classification_agreement_key
          arguments:
            columns: [nationality, is_long_term_at_border, is_long_term_in_rapid]
    columns:
      - name: nationality
        data_type: varchar
        description: british, eu or non_eu.
        config: {meta: {unit: label}}
      - name: is_long_term_at_border
        data_type: boolean
        description: The border records' verdict.
        config: {meta: {unit: flag}}
      - name: is_long_term_in_rapid
        data_type: boolean
        description: RAPID's verdict.
        config: {meta: {unit: flag}}
      - name: people
        data_type: double
        description: Linked people.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: share
        data_type: double
        description: Of the nationality's linked people.
        config: {meta: {unit: fraction}}
      - name: agreement
        data_type: double
        description: The share on whom the sources agree.
        config: {meta: {unit: fraction}}
      - name: kappa
        data_type: double
        description: 'Cohen''s kappa: agreement beyond chance.'
        config: {meta: {unit: ratio}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
