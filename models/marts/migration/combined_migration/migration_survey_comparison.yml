models:
  - name: migration_survey_comparison
    config: {meta: {method: combined_migration}}
    description: One row per fully surveyed year to June, direction and nationality served by records.
    data_tests:
      - unique_key:
          name: migration_survey_comparison_key
          arguments:
            columns: [period_end, direction, nationality]
    columns:
      - name: period_end
        data_type: date
        description: 30 June at the year's end.
        config: {meta: {unit: date}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: nationality
        data_type: varchar
        description: british, eu or non_eu.
        config: {meta: {unit: label}}
      - name: admin_estimate
        data_type: double
        description: From migration_estimates.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: survey_estimate
        data_type: double
        description: From the passenger survey.
        config: {meta: {unit: people, disclosure: count}}
      - name: survey_standard_error
        data_type: double
        description: Of the survey's year.
        config: {meta: {unit: people}}
      - name: ratio
        data_type: double
        description: Admin over survey.
        config: {meta: {unit: ratio}}
      - name: z_score
        data_type: double
        description: Their difference, in the survey's standard errors.
        config: {meta: {unit: ratio}}
      - name: excess_spread
        data_type: double
        description: Over all years, the root mean square gap in the ratio that sampling error does not explain.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
