models:
  - name: int_population_error_terms
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, quarter, lowest area and error, with its signed standard deviation.
  - name: int_error_bases
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, lowest area and census that a roll rests on, with that census's error.
  - name: int_unexplained_errors
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, rolled quarter and lowest area, with the usual size of its other change.
  - name: int_age_half_widths
    config: {meta: {method: quarterly_population}}
    description: One row per vintage, quarter, area, sex and age group, with how far each interval reaches either side.
