models:
  - name: quality_findings
    config: {meta: {method: common}}
    description: >
      One row per doubtful figure. An error stops the build unless it is accepted, and a warning is published.
    data_tests:
      - unique_key:
          name: quality_findings_key
          arguments:
            columns: [subject, check_name, area_code, period_end, breakdown]
            nullable: [area_code, period_end, breakdown]
    columns:
      - name: subject
        data_type: varchar
        description: population, migration, labour or census.
        config: {meta: {unit: label}}
      - name: check_name
        data_type: varchar
        description: The check, as named in the seed plausibility_limits.
        config: {meta: {unit: label}}
      - name: severity
        data_type: varchar
        description: >
          error if no real population does this, and otherwise warning. It is info for an unusual figure that is exactly as
          its publisher issued it.
        config: {meta: {unit: label}}
      - name: area_code
        data_type: varchar
        description: Code of the area. Null for a figure that has none.
        config: {meta: {unit: code}}
      - name: period_end
        data_type: date
        description: Last day of the figure's period. For a census, 30 June of its year. Null for all periods at once.
        config: {meta: {unit: date}}
      - name: breakdown
        data_type: varchar
        description: Which series, sex or age the figure is for, if it needs saying.
        config: {meta: {unit: text}}
      - name: value
        data_type: double
        description: The value found, of the measure that plausibility_limits names.
        config: {meta: {unit: ratio}}
      - name: expected_low
        data_type: double
        description: The lowest value expected for a figure of this size. Null if there is no limit.
        config: {meta: {unit: ratio}}
      - name: expected_high
        data_type: double
        description: The highest value expected. Null if there is no limit.
        config: {meta: {unit: ratio}}
      - name: message
        data_type: varchar
        description: The finding as a sentence for a reader, with the place, the figure, the date and what was expected.
        config: {meta: {unit: text}}
      - name: accepted_because
        data_type: varchar
        description: The reason given in accepted_findings. Null if it is not accepted.
        config: {meta: {unit: text}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
      - name: advice
        data_type: varchar
        description: For whoever runs the build, the likely cause in the inputs or the vars.
        config: {meta: {unit: text}}
