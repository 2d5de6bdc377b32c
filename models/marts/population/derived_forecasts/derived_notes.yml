models:
  - name: derived_notes
    config: {meta: {method: derived_forecasts}}
    description: One row per thing to know about the derived forecasts. Warnings are also logged.
    data_tests:
      - unique_key:
          name: derived_notes_key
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
