models:
  - name: labour_calibration
    config: {meta: {method: survey_weights}}
    description: One row per period and control, and one for each period's whole sample.
    data_tests:
      - unique_key:
          name: labour_calibration_key
          arguments:
            columns: [period_end, control_number]
      - holds_for_every_row:
          name: labour_calibration_meets_its_controls
          arguments:
            condition: control_number = 0 or abs(weighted_total - control_total) <= 1e-6 * control_total
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: control_number
        data_type: integer
        description: Numbers the period's controls. 0 is the whole sample.
        config: {meta: {unit: index}}
      - name: control
        data_type: varchar
        description: The people whom the control covers.
        config: {meta: {unit: text}}
      - name: control_source
        data_type: varchar
        description: supplied or derived.
        config: {meta: {unit: label}}
      - name: control_total
        data_type: double
        description: The total to meet, of people unless the control names a variable.
        config: {meta: {unit: people, disclosure: count}}
      - name: reconciliation_factor
        data_type: double
        description: What the margin was multiplied by to agree with the others.
        config: {meta: {unit: ratio}}
      - name: starting_total
        data_type: double
        description: Sum of the weights before calibration.
        config: {meta: {unit: people, disclosure: count}}
      - name: weighted_total
        data_type: double
        description: Sum of the calibrated weights.
        config: {meta: {unit: people, disclosure: count}}
      - name: relative_error
        data_type: double
        description: How far that sum is from the control.
        config: {meta: {unit: fraction}}
      - name: respondents
        data_type: bigint
        description: People in the sample.
        config: {meta: {unit: count, disclosure: record_count}}
      - name: effective_sample_size
        data_type: double
        description: Kish's measure, which allows for unequal weights but not for clustering.
        config: {meta: {unit: respondents, disclosure: not_count}}
      - name: lowest_weight
        data_type: double
        description: The smallest calibrated weight.
        config: {meta: {unit: weight}}
      - name: highest_weight
        data_type: double
        description: The largest calibrated weight.
        config: {meta: {unit: weight}}
      - name: lowest_ratio
        data_type: double
        description: The smallest calibrated weight over its starting weight.
        config: {meta: {unit: ratio}}
      - name: highest_ratio
        data_type: double
        description: The largest such ratio.
        config: {meta: {unit: ratio}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
