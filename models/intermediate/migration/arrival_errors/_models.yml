models:
  - name: int_arrival_differences
    config: {meta: {method: arrival_errors}}
    description: |
      One row per pair of indicators and random group of people, with sums of their differences in days.

      `migration_arrival_errors` treats each of three or more `arrival_indicators` as the true date plus a bias and an
      independent error. The variance of the difference between two indicators is the sum of their error variances,
      which gives each one by non-negative least squares. Standard errors are by the jackknife. Biases are relative to
      the most precise indicator.
