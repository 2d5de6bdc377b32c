description: One row per age group or band in any table.
key: age_group
codes_in: [age_group, band]
columns:
  age_group:
    description: The code in any table's age_group or band.
    unit: label
  age_label:
    description: Such as Aged 5 to 9.
    unit: label
  age_from:
    description: Lowest age. Sort on it.
    unit: years
  age_to:
    description: Highest age. Null when it is open-ended.
    unit: years
  ten_year_group:
    description: The ten years that hold it, or else its own label.
    unit: label
  broad_group:
    description: Under or over 65, or else its own label.
    unit: label
  life_stage:
    description: >-
      Children, working age or older people, with the ages that each holds, or else its own label. The split is at 16 and 65.
      The population's age groups are split at their nearest edges, which for five-year groups are 15 and 65.
    unit: label
  data_origin:
    description: simulated, or supplied when the inputs are the user's own.
    unit: label
