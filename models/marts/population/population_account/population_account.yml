models:
  - name: population_account
    config: {meta: {method: population_account}}
    description: >
      One row per year to June, area, sex and cohort, with stocks and flows reconciled. The first year has a stock
      alone.
    data_tests:
      - unique_key:
          name: population_account_key
          arguments:
            columns: [year, area_code, sex, age]
      - holds_for_every_row:
          name: population_account_balances
          arguments:
            condition: >
              opening_population is null or abs(opening_population + births - deaths + moves_in - moves_out -
              closing_population) <= 1e-6 + 1e-9 * closing_population
      - holds_for_every_row:
          name: population_account_is_not_negative
          arguments:
            condition: closing_population >= 0 and coalesce(moves_in >= 0 and moves_out >= 0, true)
    columns:
      - name: year
        data_type: integer
        description: The year that ends on 30 June.
        config: {meta: {unit: year}}
      - name: area_code
        data_type: varchar
        description: Code of the area.
        config: {meta: {unit: code}}
      - name: sex
        data_type: varchar
        description: female or male.
        config: {meta: {unit: label}}
      - name: age
        data_type: integer
        description: Age at the year's end. The highest is open-ended.
        config: {meta: {unit: years}}
      - name: cohort
        data_type: integer
        description: The year to June of birth. Null for the open age group.
        config: {meta: {unit: year}}
      - name: opening_population
        data_type: double
        description: The cohort a year earlier.
        config: {meta: {unit: people, disclosure: count}}
      - name: births
        data_type: double
        description: As supplied.
        config: {meta: {unit: people, disclosure: count}}
      - name: deaths
        data_type: double
        description: As supplied.
        config: {meta: {unit: people, disclosure: count}}
      - name: moves_in
        data_type: double
        description: Reconciled.
        config: {meta: {unit: people, disclosure: count}}
      - name: moves_out
        data_type: double
        description: Reconciled.
        config: {meta: {unit: people, disclosure: count}}
      - name: closing_population
        data_type: double
        description: Reconciled.
        config: {meta: {unit: people, disclosure: count}}
      - name: standard_error
        data_type: double
        description: Of the closing population.
        config: {meta: {unit: people}}
      - name: lower_95
        data_type: double
        description: Lower end of the 95% interval.
        config: {meta: {unit: people}}
      - name: upper_95
        data_type: double
        description: Upper end of the 95% interval.
        config: {meta: {unit: people}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
