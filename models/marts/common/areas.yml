models:
  - name: areas
    config: {meta: {method: common}}
    description: One row per area, to join to any mart on area_code.
    data_tests:
      - unique_key:
          name: areas_key
          arguments:
            columns: [area_code]
    columns:
      - name: area_code
        data_type: varchar
        description: Code of the area.
        config: {meta: {unit: code}}
      - name: area_name
        data_type: varchar
        description: Name of the area.
        config: {meta: {unit: text}}
      - name: parent_code
        data_type: varchar
        description: The area that contains it. Null at the top.
        config: {meta: {unit: code}}
      - name: parent_name
        data_type: varchar
        description: That area's name.
        config: {meta: {unit: text}}
      - name: top_code
        data_type: varchar
        description: The top area that contains it.
        config: {meta: {unit: code}}
      - name: level
        data_type: integer
        description: 0 at the top, 1 for its parts, and so on.
        config: {meta: {unit: position}}
      - name: has_no_parts
        data_type: boolean
        description: True if no other area lies within it.
        config: {meta: {unit: flag}}
      - name: is_my_area
        data_type: boolean
        description: Whether the var my_areas names it, or an area above or below it. Without the var, true throughout.
        config: {meta: {unit: flag}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
