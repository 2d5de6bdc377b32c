models:
  - name: population_account_adjustments
    config: {meta: {method: population_account}}
    description: One row per source, measure, year and area, with how far the account moved it.
    data_tests:
      - unique_key:
          name: population_account_adjustments_key
          arguments:
            columns: [source, measure, year, area_code]
    columns:
      - name: source
        data_type: varchar
        description: The source.
        config: {meta: {unit: label}}
      - name: measure
        data_type: varchar
        description: population, in or out.
        config: {meta: {unit: label}}
      - name: year
        data_type: integer
        description: The year that ends on 30 June.
        config: {meta: {unit: year}}
      - name: area_code
        data_type: varchar
        description: Code of the area.
        config: {meta: {unit: code}}
      - name: supplied
        data_type: double
        description: The source's total.
        config: {meta: {unit: people, disclosure: count}}
      - name: reconciled
        data_type: double
        description: The account's total.
        config: {meta: {unit: people, disclosure: count}}
      - name: mean_absolute_shift
        data_type: double
        description: Per cell of sex and age.
        config: {meta: {unit: people, disclosure: not_count}}
      - name: shift_in_standard_errors
        data_type: double
        description: Root mean square over those cells. Well above 1, the source is worse than it claims.
        config: {meta: {unit: ratio}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
