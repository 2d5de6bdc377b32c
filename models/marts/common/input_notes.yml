models:
  - name: input_notes
    config: {meta: {method: common}}
    description: One row per thing decided while reading the files, such as a merged area or a revised base.
    data_tests:
      - unique_key:
          name: input_notes_key
          arguments:
            columns: [topic, file, message]
    columns:
      - name: severity
        data_type: varchar
        description: info or warning.
        config: {meta: {unit: label}}
      - name: topic
        data_type: varchar
        description: What the note is about.
        config: {meta: {unit: label}}
      - name: file
        data_type: varchar
        description: The file that the note is about.
        config: {meta: {unit: text}}
      - name: message
        data_type: varchar
        description: The note.
        config: {meta: {unit: text}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
