models:
  - name: labour_response_model
    config: {meta: {method: survey_nonresponse}}
    description: One row per period and term of the logistic model of household response.
    data_tests:
      - unique_key:
          name: labour_response_model_key
          arguments:
            columns: [period_end, characteristic]
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: characteristic
        data_type: varchar
        description: A characteristic of neighbourhoods, or (intercept). Redundant ones are left out.
        config: {meta: {unit: label}}
      - name: coefficient
        data_type: double
        description: Change in the log odds of response per unit.
        config: {meta: {unit: log_odds}}
      - name: standard_error
        data_type: double
        description: Its standard error.
        config: {meta: {unit: log_odds}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
