models:
  - name: int_series_forecasts
    description: One row per series and step, from the series' best-fitting model.
  - name: int_smoothed_age_corrections
    description: The rows of int_age_correction_evidence, smoothed.
