codes:
  scenario: {description: The scenario. Keep to one., unit: label, references: dim_scenario.scenario}
  period_end: {description: Last day of the period., unit: date, references: dim_period.period_end}
  area_code: {description: 'A lowest area, or a small area.', unit: code, references: dim_area.area_code}
  sex: {description: female or male., unit: label}
  age_group: {description: An age group. They do not overlap., unit: label, references: dim_age.age_group}
  nationality: {description: A group of nationalities., unit: label, references: dim_nationality.nationality}
  country_of_birth: {description: A group of countries of birth., unit: label, references: dim_nationality.nationality}
flags:
  status: {description: 'How firm the figures are, as in their mart. Null in the unallocated row.', unit: label}
  is_suppressed: {description: Whether disclosure control has blanked figures in this row., unit: flag}
