models:
  - name: int_record_cases
    config: {meta: {method: combined_migration}}
    description: The border cases, wherever they were classified, for nationalities that the border records serve.
  - name: int_open_cases
    config: {meta: {method: combined_migration}}
    description: The cases that no rule settles, counted by what the classifier knows of them.
  - name: int_final_year_cases
    config: {meta: {method: combined_migration}}
    description: |
      The real extract's cases in the flows that have a classifier, with the people that they add to the raw count.

      Nobody in the border data's final year has yet been followed for 12 months, so they are classified in three
      steps. The result is the one estimate behind `migration_estimates`, `migration_headline`, the waterfall, the
      breakdowns and the population. `migration_provisional` shows it by month, beside what the paper's ratios would
      give.

      1. Rules settle what is certain: an arrival who has already qualified. Under `visa_periods` they also settle an arrival
         whose leave has ended, and a resident who has already come back.
      2. A ridge logistic regression gives each open case a chance, from whether the person is abroad and for how long, their
         leave left, visa type and length of stay. It is trained on the same day of `adjustment_history_years` earlier years,
         using only the visas and crossings known by that day, so it learns how many arrivals on short leave will extend it.
         Outcomes, and who was resident a year earlier, are as known by the extract.
      3. Chances are summed. Draws vary the coefficients, the year's own level and the outcomes. `by_model` also holds the steps
         for missed crossings and unrecorded migrants.

      With under 100 resolved cases, or with `final_year_method: ratios`, the paper's ratios stand instead and
      `migration_provisional` has no rows for that flow. The ratios leave out people who will extend their leave,
      which a warning says. A row of `migration_proportions` replaces the classifier for its own step.
      `migration_provisional_calibration` tests the latest resolved year's chances on the years before it. RAPID's
      open cases keep their ratio adjustment.
  - name: int_back_tests
    config: {meta: {method: combined_migration}}
    description: |
      One row per earlier extract, direction and nationality, with its final year as estimated and as known.

      | Column | Holds |
      |---|---|
      | `estimate`, `lower_95`, `upper_95` | What the method in use would have said, with the interval that it expected |
      | `known`, `miss`, `relative_miss`, `is_within_interval` | What the year turned out to hold, and how far out the estimate was |
      | `raw_count`, `ratio_estimate` | Two baselines: no adjustment, and the paper's ratios |
      | `added_error` | The standard error, as a share of the flow, that the misses add to the real final year |

      `added_error` is the square root of the squared misses less the variance expected, over the squared estimates,
      each summed over the cuts. It is 0 when the misses are no larger than expected. Above about 2%, with an
      allowance for small flows, it is the finding `back_test_miss`. A steady bias widens the interval, and is not
      corrected.

      Both sides leave out missed crossings, unrecorded migrants and supplied proportions. By presence, who was
      resident a year before a cut, and who commutes, are judged from all the records. A test in the project finds
      that a build on records that were really cut agrees to within 1%.
  - name: int_published_draws
    config: {meta: {method: combined_migration}}
    description: One row per month, direction, nationality and draw of a figure that has no sampling error.
  - name: int_headline_months
    config: {meta: {method: combined_migration}}
    description: One row per month, direction and nationality, naming its best estimate.
  - name: int_headline_draws
    config: {meta: {method: combined_migration}}
    description: The draws of each month's best estimate.
  - name: int_headline_period_members
    config: {meta: {method: combined_migration}}
    description: One row per headline figure and monthly row that is part of it.
