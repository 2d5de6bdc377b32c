models:
  - name: labour_market_headline
    config: {meta: {method: survey_weights}}
    description: One row per period and measure for ages 16 to 64, before and after reweighting (the paper's Table 5).
    data_tests:
      - unique_key:
          name: labour_market_headline_key
          arguments:
            columns: [period_end, measure]
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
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
