models:
  - name: migration_scenario_votes
    config: {meta: {method: state_space_model}}
    description: One row per scenario and round of expert consultation.
    data_tests:
      - unique_key:
          name: migration_scenario_votes_key
          arguments:
            columns: [scenario, round]
    columns:
      - name: scenario
        data_type: varchar
        description: The scenario.
        config: {meta: {unit: label}}
      - name: round
        data_type: integer
        description: The round.
        config: {meta: {unit: position}}
      - name: agree
        data_type: bigint
        description: Experts who agreed.
        config: {meta: {unit: count}}
      - name: disagree
        data_type: bigint
        description: Experts who disagreed.
        config: {meta: {unit: count}}
      - name: unsure
        data_type: bigint
        description: Experts who were unsure.
        config: {meta: {unit: count}}
      - name: has_majority
        data_type: boolean
        description: Whether more than half agreed.
        config: {meta: {unit: flag}}
      - name: is_published
        data_type: boolean
        description: Whether this is the scenario of migration_modelled.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
