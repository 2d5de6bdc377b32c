models:
  - name: migration_adjustments
    config: {meta: {method: combined_migration}}
    description: One row per proportion that the estimates need, with its interval and evidence.
    data_tests:
      - unique_key:
          name: migration_adjustments_key
          arguments:
            columns: [adjustment, direction, nationality, category, year]
    columns:
      - name: adjustment
        data_type: varchar
        description: The step.
        config: {meta: {unit: label}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: british, eu or non_eu.
        config: {meta: {unit: label}}
      - name: category
        data_type: varchar
        description: Visa type, length of follow-up, or all.
        config: {meta: {unit: label}}
      - name: year
        data_type: integer
        description: The tax year adjusted, or the year of the border extract.
        config: {meta: {unit: year}}
      - name: source
        data_type: varchar
        description: border or rapid.
        config: {meta: {unit: label}}
      - name: proportion
        data_type: double
        description: The point value. Null when there is no evidence, and the step is not applied.
        config: {meta: {unit: fraction}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval.
        config: {meta: {unit: fraction}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: fraction}}
      - name: basis
        data_type: varchar
        description: supplied, earlier_years, pooled_years (over all categories), student_employment, ips_ages or none.
        config: {meta: {unit: label}}
      - name: first_evidence_year
        data_type: integer
        description: First year averaged.
        config: {meta: {unit: year}}
      - name: last_evidence_year
        data_type: integer
        description: Last year averaged.
        config: {meta: {unit: year}}
      - name: is_replaced
        data_type: boolean
        description: True where the classifier takes this ratio's place, so that no estimate uses it.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
