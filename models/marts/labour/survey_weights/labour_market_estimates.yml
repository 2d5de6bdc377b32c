models:
  - name: labour_market_estimates
    config: {meta: {method: survey_weights}}
    description: >
      One row per period, group of people and measure. Groups overlap, so filter on all four of their columns.
    data_tests:
      - unique_key:
          name: labour_market_estimates_key
          arguments:
            columns: [period_end, sex, age_group, area_code, country_of_birth, measure]
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: sex
        data_type: varchar
        description: female, male or all.
        config: {meta: {unit: label}}
      - name: age_group
        data_type: varchar
        description: 16-64, 16+, or a group of labour_age_groups.
        config: {meta: {unit: label}}
      - name: area_code
        data_type: varchar
        description: Code of the area, or all.
        config: {meta: {unit: code}}
      - name: country_of_birth
        data_type: varchar
        description: uk, eu, non_eu, non_uk or all.
        config: {meta: {unit: label}}
      - name: measure
        data_type: varchar
        description: employed, unemployed or inactive, or employment_rate, unemployment_rate or inactivity_rate.
        config: {meta: {unit: label}}
      - name: estimate
        data_type: double
        description: A level in people, or a rate as a fraction, on the new weights.
        config: {meta: {unit: people_or_fraction, disclosure: not_count}}
      - name: standard_error
        data_type: double
        description: Its standard error. Null where no respondent has the status.
        config: {meta: {unit: people_or_fraction}}
      - name: previous_estimate
        data_type: double
        description: The same measure on the previous weights.
        config: {meta: {unit: people_or_fraction, disclosure: not_count}}
      - name: revision
        data_type: double
        description: The estimate less the previous estimate.
        config: {meta: {unit: people_or_fraction, disclosure: not_count}}
      - name: respondents
        data_type: bigint
        description: People in the sample who have the status.
        config: {meta: {unit: count}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
