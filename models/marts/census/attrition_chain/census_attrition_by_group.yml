models:
  - name: census_attrition_by_group
    config: {meta: {method: attrition_chain}}
    description: One row per decade, entrant group, sex and age group, and for all ages (the paper's Figure 2, a to c).
    data_tests:
      - unique_key:
          name: census_attrition_by_group_key
          arguments:
            columns: [census_year, entrant_group, sex, age_group]
    columns:
      - name: census_year
        data_type: integer
        description: Year of the census that ends the decade.
        config: {meta: {unit: year}}
      - name: entrant_group
        data_type: varchar
        description: continuing (found at the census before), birth or immigrant.
        config: {meta: {unit: label}}
      - name: sex
        data_type: varchar
        description: female or male.
        config: {meta: {unit: label}}
      - name: age_group
        data_type: varchar
        description: The age group at the decade's end, or all.
        config: {meta: {unit: label}}
      - name: is_base_decade
        data_type: boolean
        description: True for the decade whose rates the model repeats.
        config: {meta: {unit: flag}}
      - name: modelled_rate
        data_type: double
        description: Attrition at the base decade's rates.
        config: {meta: {unit: fraction}}
      - name: not_found_rate
        data_type: double
        description: Attrition and non-response together, if the group responds as all members of its sex and age do.
        config: {meta: {unit: fraction}}
      - name: members_followed
        data_type: double
        description: The group's members less their exits. Null if the decade's losses are not given.
        config: {meta: {unit: people}}
      - name: counted_rate
        data_type: double
        description: The share of those whom the census did not find.
        config: {meta: {unit: fraction}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
