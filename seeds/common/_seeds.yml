seeds:
  - name: area_successors
    description: >
      One row per UK local authority that was merged or recoded since 2011, with its successor. An authority gets a new
      code of its own only when its boundary moves. The input area_changes adds to these and overrides them.
    config:
      column_types: {old_code: varchar, new_code: varchar, new_name: varchar, year: integer, moves_boundary: boolean}
  - name: plausibility_limits
    description: >
      One row per check in quality_findings. A warning's limits widen by allowance / size ^ power, where size is the
      people or events behind the figure, and an error's by twice that. The limits of the two forecast checks are added
      to the lowest and highest figures in the series' own history.
    config:
      column_types:
        check_name: varchar
        subject: varchar
        measure: varchar
        warning_low: double
        warning_high: double
        error_low: double
        error_high: double
        allowance: double
        power: double
        cause_if_low: varchar
        cause_if_high: varchar
