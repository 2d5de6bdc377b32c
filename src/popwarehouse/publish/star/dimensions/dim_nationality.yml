description: One row per group of nationalities or countries of birth in any table.
key: nationality
codes_in: [nationality, country_of_birth]
is_labelled: true
columns:
  nationality:
    description: The code in any table's nationality or country_of_birth.
    unit: label
  nationality_label:
    description: Such as Non-EU.
    unit: label
  broad_group:
    description: UK or Non-UK, or else its own label.
    unit: label
  is_total:
    description: Whether it is a sum of other groups.
    unit: flag
  data_origin:
    description: simulated, or supplied when the inputs are the user's own.
    unit: label
