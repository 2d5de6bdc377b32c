models:
  - name: migration_notes
    config: {meta: {method: combined_migration}}
    description: One row per fallback or doubt in the migration estimates. Warnings are also logged.
    data_tests:
      - unique_key:
          name: migration_notes_key
          arguments:
            columns: [topic, message]
    columns:
      - name: severity
        data_type: varchar
        description: info or warning.
        config: {meta: {unit: label}}
      - name: topic
        data_type: varchar
        description: What the note is about.
        config: {meta: {unit: label}}
      - name: message
        data_type: varchar
        description: The note.
        config: {meta: {unit: text}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
