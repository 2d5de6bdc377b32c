models:
  - name: int_lfs_response_fit
    description: One row per period and term of the response model.
  - name: int_lfs_calibrated
    description: One row per period and person number, with the weight. Confidential.
  - name: int_lfs_standard_errors
    description: One row per period, published group and measure.
