models:
  - name: census_attrition
    config: {meta: {method: attrition_chain}}
    description: One row per census from the base decade's end, sex and age group (the paper's Annex A).
    data_tests:
      - unique_key:
          name: census_attrition_key
          arguments:
            columns: [census_year, sex, age_from]
    columns:
      - name: census_year
        data_type: integer
        description: Year of the census.
        config: {meta: {unit: year}}
      - name: sex
        data_type: varchar
        description: female or male.
        config: {meta: {unit: label}}
      - name: age_from
        data_type: integer
        description: Lowest age of the group.
        config: {meta: {unit: years}}
      - name: age_group
        data_type: varchar
        description: The age group, such as 20-24 or 90+.
        config: {meta: {unit: label}}
      - name: continuing_at_risk
        data_type: double
        description: Members expected at the previous census, less their exits.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: continuing_attrition
        data_type: double
        description: Those of them expected to be lost.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: first_found_at_risk
        data_type: double
        description: Members first found at the previous census, less their exits.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: first_found_attrition
        data_type: double
        description: Those of them expected to be lost.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: immigrants_at_risk
        data_type: double
        description: The decade's immigrants, less their exits.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: immigrant_attrition
        data_type: double
        description: Those of them expected to be lost.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: births_at_risk
        data_type: double
        description: The decade's births, less their exits.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: birth_attrition
        data_type: double
        description: Those of them expected to be lost.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: continuing_rate
        data_type: double
        description: The base decade's rate for continuing and first-found members. Null if it had none.
        config: {meta: {unit: fraction}}
      - name: immigrant_rate
        data_type: double
        description: The base decade's rate for immigrants.
        config: {meta: {unit: fraction}}
      - name: birth_rate
        data_type: double
        description: The base decade's rate for births.
        config: {meta: {unit: fraction}}
      - name: expected_members
        data_type: double
        description: Members at risk, less attrition.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: found
        data_type: double
        description: Members found, less those found for the first time.
        config: {meta: {unit: people, disclosure: record_count}}
      - name: implied_response_rate
        data_type: double
        description: Found over expected. It can pass 1.
        config: {meta: {unit: fraction}}
      - name: is_base_decade
        data_type: boolean
        description: Whether the rates were measured in this decade.
        config: {meta: {unit: flag}}
      - name: has_incomplete_events
        data_type: boolean
        description: Whether the decade's exits were scaled up because some are not yet recorded.
        config: {meta: {unit: flag}}
      - name: counts_source
        data_type: varchar
        description: ls_counts or ls_events.
        config: {meta: {unit: label}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
