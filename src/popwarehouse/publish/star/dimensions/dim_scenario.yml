description: One row per scenario of the population projection. Each counts the same people again, so keep to one.
key: scenario
codes_in: [scenario]
is_labelled: true
columns:
  scenario:
    description: The code in the projections and in what is derived from them.
    unit: label
  scenario_label:
    description: Such as High migration.
    unit: label
  is_principal:
    description: Whether it is the projection that the others depart from.
    unit: flag
  assumptions:
    description: How it departs from the principal, whose own are in population_projection_assumptions.
    unit: text
  data_origin:
    description: simulated, or supplied when the inputs are the user's own.
    unit: label
