"""Every input and method. The reader, the expectation suites, dbt's sources and the input reference come from here."""

from popwarehouse.inputs.declared import (
    account,
    aggregates,
    census,
    coverage,
    geography,
    labour,
    migration,
    population,
    state_space,
)

_SUBJECTS = (population, account, migration, state_space, coverage, aggregates, labour, census)
INPUTS = {declaration.name: declaration for module in (geography, *_SUBJECTS) for declaration in module.INPUTS}
METHODS = tuple(method for module in _SUBJECTS for method in module.METHODS)
