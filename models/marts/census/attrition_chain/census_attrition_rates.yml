models:
  - name: census_attrition_rates
    config: {meta: {method: attrition_chain}}
    description: One row per decade, sex and age group, and for all ages (the paper's Figure 2).
    data_tests:
      - unique_key:
          name: census_attrition_rates_key
          arguments:
            columns: [census_year, sex, age_group]
    columns:
      - name: census_year
        data_type: integer
        description: Year of the census.
        config: {meta: {unit: year}}
      - name: sex
        data_type: varchar
        description: female or male.
        config: {meta: {unit: label}}
      - name: age_group
        data_type: varchar
        description: The age group at the decade's end, or all.
        config: {meta: {unit: label}}
      - name: at_risk
        data_type: double
        description: Members at risk of attrition.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: continuing_rate
        data_type: double
        description: Modelled attrition of continuing and first-found members.
        config: {meta: {unit: fraction}}
      - name: immigrant_rate
        data_type: double
        description: Modelled attrition of immigrants.
        config: {meta: {unit: fraction}}
      - name: birth_rate
        data_type: double
        description: Modelled attrition of births.
        config: {meta: {unit: fraction}}
      - name: modelled_rate
        data_type: double
        description: Modelled attrition of all members, which moves with their make-up.
        config: {meta: {unit: fraction}}
      - name: not_found_rate
        data_type: double
        description: Members at risk who were not found, through attrition or non-response.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
