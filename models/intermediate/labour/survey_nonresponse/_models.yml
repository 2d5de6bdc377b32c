models:
  - name: int_lfs_response_model
    config: {meta: {method: survey_nonresponse}, contract: {enforced: true}}
    description: One row per period and characteristic, with its coefficient in the model of response.
    columns:
      - {name: period_end, data_type: date}
      - {name: characteristic, data_type: varchar}
      - {name: coefficient, data_type: double}
      - {name: standard_error, data_type: double}
  - name: int_lfs_response_counts
    config: {meta: {method: survey_nonresponse}}
    description: One row per period, sampled neighbourhood and characteristic.
