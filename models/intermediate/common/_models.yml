models:
  - name: int_settings
    config: {meta: {method: common}}
    description: One row per var, with its value as JSON, for Python models.
  - name: int_area_ancestors
    config: {meta: {method: common}}
    description: One row per area and each area that contains it, itself included.
  - name: int_my_areas
    config: {meta: {method: common}}
    description: >
      One row per area that the var my_areas names, that lies in one or that contains one. Without the var, every area.
  - name: int_areas
    config: {meta: {method: common}}
    description: One row per area, from the user's file or else the editions.
