models:
  - name: periods
    config: {meta: {method: common}}
    description: >
      One row per month from 1950 to 2100. Join month to a mart's month, and period_end to its quarter_end or
      period_end.
    data_tests:
      - unique_key:
          name: periods_key
          arguments:
            columns: [month]
    columns:
      - name: month
        data_type: date
        description: First day of the month.
        config: {meta: {unit: date}}
      - name: period_end
        data_type: date
        description: Last day of the month, and so of any quarter or year that ends with it.
        config: {meta: {unit: date}}
      - name: month_label
        data_type: varchar
        description: Such as 2021-07.
        config: {meta: {unit: label}}
      - name: quarter_label
        data_type: varchar
        description: Such as 2021-Q3.
        config: {meta: {unit: label}}
      - name: is_quarter_end
        data_type: boolean
        description: Whether a calendar quarter ends with this month.
        config: {meta: {unit: flag}}
      - name: calendar_year
        data_type: integer
        description: The year.
        config: {meta: {unit: year}}
      - name: year_to_june
        data_type: integer
        description: The year to 30 June that holds the month.
        config: {meta: {unit: year}}
      - name: tax_year_ending
        data_type: integer
        description: The year from April to March that holds it.
        config: {meta: {unit: year}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
