models:
  - name: area_groups
    config: {meta: {method: quarterly_population}}
    description: >
      One row per geography, group and lowest area or small area in it, for the groups that have figures.
    data_tests:
      - unique_key:
          name: area_groups_key
          arguments:
            columns: [geography, group_code, area_code]
    columns:
      - name: geography
        data_type: varchar
        description: The kind of group.
        config: {meta: {unit: text}}
      - name: group_code
        data_type: varchar
        description: Code of the group, which is its area_code in the denominators and indicators.
        config: {meta: {unit: code}}
      - name: group_name
        data_type: varchar
        description: Name of the group.
        config: {meta: {unit: text}}
      - name: area_code
        data_type: varchar
        description: A lowest area or a small area in the group.
        config: {meta: {unit: code}}
      - name: share
        data_type: double
        description: The part of that area's people who live in the group.
        config: {meta: {unit: fraction}}
      - name: is_approximate
        data_type: boolean
        description: Whether the share is a guess, made in converting between two censuses' small areas.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
