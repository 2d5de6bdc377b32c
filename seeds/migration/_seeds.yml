seeds:
  - name: built_in_ssm_links
    description: >
      The built-in scenarios, in the form of the input ssm_links. one_for_one starts with the survey's longest gap,
      and estimated_link is learned. ons_2021 holds the assumptions that ONS published in July 2021.
    config:
      meta: {method: state_space_model}
      column_types:
        scenario: varchar
        direction: varchar
        nationality: varchar
        form: varchar
        first_month: date
        last_month: date
        loading: double
        loading_error: double
        own_shock: double
        own_shock_error: double
  - name: built_in_ssm_outliers
    description: One row per built-in scenario and survey month that it treats as missing.
    config:
      meta: {method: state_space_model}
      column_types: {scenario: varchar, first_month: date}
