models:
  - name: int_known_by_birth
    config: {meta: {method: population_by_birth}, contract: {enforced: true}}
    description: One row per period, lowest area and country of birth with a population that is known, or carried from one.
    columns:
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: country_of_birth, data_type: varchar}
      - {name: population, data_type: double}
      - {name: basis, data_type: varchar}
      - {name: surveyed_end, data_type: date}
      - {name: is_remainder, data_type: boolean}
  - name: int_known_growth
    config: {meta: {method: population_by_birth}}
    description: One row per period, area (or all) and country of birth with a known population or net migration.
  - name: int_rti_signals
    config: {meta: {method: population_by_birth}}
    description: One row per population area (or all), model, estimator, country of birth and rolling quarter.
  - name: int_rti_history
    config: {meta: {method: population_by_birth}}
    description: The rows of int_rti_signals after the evaluation's base period, with their changes since then.
  - name: int_labour_natural_change
    config: {meta: {method: population_by_birth}}
    description: One row per area and month, for the twelve months that end with it.
  - name: int_birth_group_steps
    config: {meta: {method: population_by_birth}}
    description: >
      One row per period with no known population, lowest area and country of birth, with the growth or natural change
      since a year before.
  - name: int_population_by_birth
    config: {meta: {method: population_by_birth}, contract: {enforced: true}}
    description: >
      One row per period, lowest area and country of birth, with the known period that it is chained from, and the summed
      sizes of the changes in payroll growth on the way.
    columns:
      - {name: period_end, data_type: date}
      - {name: area_code, data_type: varchar}
      - {name: country_of_birth, data_type: varchar}
      - {name: population, data_type: double}
      - {name: basis, data_type: varchar}
      - {name: chain_start, data_type: date}
      - {name: payroll_changes, data_type: double}
  - name: int_birth_group_errors
    config: {meta: {method: population_by_birth}}
    description: >
      The people by whom one standard error of each cause moves each row of int_population_by_birth. Rows with the same
      cause and shared_by move together, and all others are independent.
  - name: int_rti_predictions
    config: {meta: {method: population_by_birth}}
    description: >
      One row per model, estimator, coefficient, period, area (or all) and country of birth with net migration.
