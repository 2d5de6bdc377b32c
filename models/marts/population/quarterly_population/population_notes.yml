models:
  - name: population_notes
    config: {meta: {method: quarterly_population}}
    description: One row per fallback or decision in the population estimates. Warnings are also logged.
    data_tests:
      - unique_key:
          name: population_notes_key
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
