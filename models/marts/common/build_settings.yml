models:
  - name: build_settings
    config: {meta: {method: common}}
    description: One row per dbt var, with the value that the build used.
    data_tests:
      - unique_key:
          name: build_settings_key
          arguments:
            columns: [setting]
    columns:
      - name: setting
        data_type: varchar
        description: Name of the var.
        config: {meta: {unit: label}}
      - name: value
        data_type: varchar
        description: Its value, as JSON.
        config: {meta: {unit: text}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
