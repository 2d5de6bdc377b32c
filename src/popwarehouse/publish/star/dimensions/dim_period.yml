description: One row per month, from the first to the last in any table.
key: period_end
codes_in: [period_end, quarter_end, month]
code_type: date
columns:
  period_end:
    description: Last day of the month, and so of any quarter or year that ends with it.
    unit: date
  month:
    description: First day of the month.
    unit: date
  month_name:
    description: Such as June.
    unit: label
  quarter_label:
    description: Such as 2021 Q3.
    unit: label
  is_quarter_end:
    description: Whether a calendar quarter ends with this month.
    unit: flag
  calendar_year:
    description: The year.
    unit: year
  year_to_june:
    description: The year to 30 June that holds the month.
    unit: year
  financial_year:
    description: The year from April to March that holds it, such as 2021 to 2022.
    unit: label
  data_origin:
    description: simulated, or supplied when the inputs are the user's own.
    unit: label
