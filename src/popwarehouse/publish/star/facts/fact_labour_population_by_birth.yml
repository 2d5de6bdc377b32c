description: One row per rolling quarter, lowest area and country of birth. It is a stock, so sum it within a period.
codes: [area_code, country_of_birth]
measures:
  population: Usual residents.
