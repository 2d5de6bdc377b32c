seeds:
  - name: area_successors
    description: >
      One row per UK local authority that was merged or recoded since 2011, with its successor. An authority gets a new
      code of its own only when its boundary moves. The input area_changes adds to these and overrides them.
    config:
      column_types: {old_code: varchar, new_code: varchar, new_name: varchar, year: integer, moves_boundary: boolean}
