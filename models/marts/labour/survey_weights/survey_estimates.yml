models:
  - name: survey_estimates
    config: {meta: {method: survey_weights}}
    description: >
      One row per period, measure, category and group of people, for the measures in survey_measures or else the six
      defaults. Breakdowns overlap, so filter on one.
    data_tests:
      - unique_key:
          name: survey_estimates_key
          arguments:
            columns: [period_end, measure, category, breakdown, group_name]
    columns:
      - name: period_end
        data_type: date
        description: Last day of the period.
        config: {meta: {unit: date}}
      - name: measure
        data_type: varchar
        description: Name of the measure.
        config: {meta: {unit: label}}
      - name: category
        data_type: varchar
        description: The codes of the variable that are counted, or all.
        config: {meta: {unit: label}}
      - name: breakdown
        data_type: varchar
        description: The variables that make the groups, between semicolons, or all.
        config: {meta: {unit: label}}
      - name: group_name
        data_type: varchar
        description: The group's codes for those variables, between bars, or all. A missing one is not stated.
        config: {meta: {unit: label}}
      - name: statistic
        data_type: varchar
        description: total, mean, proportion or ratio.
        config: {meta: {unit: label}}
      - name: variable_name
        data_type: varchar
        description: The column of the responses that is measured. Null for a count of everyone.
        config: {meta: {unit: label}}
      - name: unit
        data_type: varchar
        description: people, fraction, or other for the variable's own.
        config: {meta: {unit: label}}
      - name: estimate
        data_type: double
        description: The measure on the new weights.
        config: {meta: {unit: as_measured}}
      - name: standard_error
        data_type: double
        description: Its standard error. Null where there are no contributors.
        config: {meta: {unit: as_measured}}
      - name: lower_95
        data_type: double
        description: Lower end of its 95% interval. Null for a fraction of 0 or 1, or a group in one cluster.
        config: {meta: {unit: as_measured}}
      - name: upper_95
        data_type: double
        description: Upper end of that interval.
        config: {meta: {unit: as_measured}}
      - name: design_effect
        data_type: double
        description: Its variance over that of a simple random sample of as many respondents from the group.
        config: {meta: {unit: ratio}}
      - name: respondents
        data_type: bigint
        description: People in the sample and the group who answered, and on whom the estimate rests.
        config: {meta: {unit: count}}
      - name: contributors
        data_type: bigint
        description: Those of them who are in the category, or whose value is not zero.
        config: {meta: {unit: count}}
      - name: is_thin
        data_type: boolean
        description: >
          Whether it is too thin to publish, with under survey_min_respondents contributors, or one cluster.
        config: {meta: {unit: flag}}
      - name: previous_estimate
        data_type: double
        description: The same measure on the previous weights.
        config: {meta: {unit: as_measured}}
      - name: revision
        data_type: double
        description: The estimate less the previous estimate.
        config: {meta: {unit: as_measured}}
      - name: revision_standard_error
        data_type: double
        description: Its standard error, which takes the previous weights as fixed.
        config: {meta: {unit: as_measured}}
      - name: change_since
        data_type: date
        description: Last day of the survey's period before this one.
        config: {meta: {unit: date}}
      - name: change
        data_type: double
        description: The estimate less that period's.
        config: {meta: {unit: as_measured}}
      - name: change_standard_error
        data_type: double
        description: Its standard error, which allows for clusters that are in both periods.
        config: {meta: {unit: as_measured}}
      - name: annual_change
        data_type: double
        description: The estimate less that of a year before.
        config: {meta: {unit: as_measured}}
      - name: annual_change_standard_error
        data_type: double
        description: Its standard error, made in the same way.
        config: {meta: {unit: as_measured}}
      - name: is_default
        data_type: boolean
        description: Whether the row is also in labour_market_estimates, as all are without survey_measures.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
