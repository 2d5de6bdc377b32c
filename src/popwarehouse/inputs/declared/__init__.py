"""Step 3: what each input is. The reader, the expectation suites, dbt's sources and the input reference come from here."""

from popwarehouse.inputs.declared import (
    account,
    aggregates,
    census,
    coverage,
    derived,
    editions,
    geography,
    indicators,
    labour,
    migration,
    population,
    projections,
    quality,
    small_areas,
    state_space,
    timely,
)

_SUBJECTS = (
    population,
    projections,
    indicators,
    account,
    small_areas,
    derived,
    migration,
    state_space,
    coverage,
    aggregates,
    labour,
    census,
)
INPUTS = {declaration.name: declaration for module in (geography, quality, *_SUBJECTS) for declaration in module.INPUTS}
TABLES = INPUTS | editions.EDITIONS | timely.TABLES | projections.TABLES | small_areas.TABLES | derived.TABLES
"""The inputs that a user can supply, and those that only downloads do."""
METHODS = tuple(method for module in _SUBJECTS for method in module.METHODS)
