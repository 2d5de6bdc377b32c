models:
  - name: census_notes
    config: {meta: {method: census_checks}}
    description: One row per fallback or decision in the census check. Warnings are also logged.
    data_tests: [unique_key: {name: census_notes_key, arguments: {columns: [topic, message]}}]
    columns: &note
      - &severity
        name: severity
        data_type: varchar
        description: info or warning.
        config: {meta: {unit: label}}
      - &topic
        name: topic
        data_type: varchar
        description: What the note is about.
        config: {meta: {unit: label}}
      - &message
        name: message
        data_type: varchar
        description: The whole note, which is its cause and then any advice.
        config: {meta: {unit: text}}
      - &data_origin
        name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
      - &cause
        name: cause
        data_type: varchar
        description: What happened, and where.
        config: {meta: {unit: text}}
      - &advice
        name: advice
        data_type: varchar
        description: For whoever runs the build, what to do about it. Null if there is nothing to do.
        config: {meta: {unit: text}}
      - &area_codes
        name: area_codes
        data_type: varchar
        description: The areas concerned, and any that they make up, joined by semicolons. Null if it is all areas or none.
        config: {meta: {unit: text}}
      - &last_year
        name: last_year
        data_type: integer
        description: The last year concerned. Null if the note is not about particular years.
        config: {meta: {unit: year}}
  - name: derived_notes
    config: {meta: {method: derived_forecasts}}
    description: One row per thing to know about the derived forecasts. Warnings are also logged.
    data_tests: [unique_key: {name: derived_notes_key, arguments: {columns: [topic, message]}}]
    columns: *note
  - name: labour_notes
    config: {meta: {method: labour_checks}}
    description: One row per fallback or decision in the labour estimates. Warnings are also logged.
    data_tests: [unique_key: {name: labour_notes_key, arguments: {columns: [topic, message]}}]
    columns: *note
  - name: migration_notes
    config: {meta: {method: combined_migration}}
    description: One row per fallback or doubt in the migration estimates. Warnings are also logged.
    data_tests: [unique_key: {name: migration_notes_key, arguments: {columns: [topic, message]}}]
    columns: *note
  - name: population_notes
    config: {meta: {method: quarterly_population}}
    description: One row per fallback or decision in the population estimates. Warnings are also logged.
    data_tests: [unique_key: {name: population_notes_key, arguments: {columns: [topic, message]}}]
    columns: *note
  - name: population_projection_notes
    config: {meta: {method: projections}}
    description: One row per thing to know about the projections' inputs. Warnings are also logged.
    data_tests: [unique_key: {name: population_projection_notes_key, arguments: {columns: [topic, message]}}]
    columns: *note
  - name: small_area_notes
    config: {meta: {method: small_areas}}
    description: One row per doubt or decision about the small areas. Warnings are also logged.
    data_tests: [unique_key: {name: small_area_notes_key, arguments: {columns: [topic, message]}}]
    columns: *note
  - name: input_notes
    config: {meta: {method: common}}
    description: One row per thing decided while reading the files, such as a merged area or a revised base.
    data_tests: [unique_key: {name: input_notes_key, arguments: {columns: [topic, file, message]}}]
    columns:
      - *severity
      - *topic
      - name: file
        data_type: varchar
        description: The file that the note is about.
        config: {meta: {unit: text}}
      - *message
      - *data_origin
      - *cause
      - *advice
      - *area_codes
      - *last_year
