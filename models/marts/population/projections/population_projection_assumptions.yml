models:
  - name: population_projection_assumptions
    config: {meta: {method: projections}}
    description: >
      One row per assumption of each scenario, in words, with its source. The other scenarios keep the principal's
      assumptions unless a row says otherwise.
    data_tests:
      - unique_key:
          name: population_projection_assumptions_key
          arguments:
            columns: [scenario, topic, applies_to, assumption, source]
    columns:
      - name: scenario
        data_type: varchar
        description: principal, a built-in variant, housing_led, dwelling_constrained, or one of your own.
        config: {meta: {unit: label}}
      - name: topic
        data_type: varchar
        description: What is assumed about.
        config: {meta: {unit: label}}
      - name: applies_to
        data_type: varchar
        description: The country or area, or all areas.
        config: {meta: {unit: text}}
      - name: assumption
        data_type: varchar
        description: The assumption.
        config: {meta: {unit: text}}
      - name: source
        data_type: varchar
        description: The file or the evidence that it comes from.
        config: {meta: {unit: text}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
