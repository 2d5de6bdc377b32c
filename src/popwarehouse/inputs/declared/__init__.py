"""Every input and method. The reader, the expectation suites, dbt's sources and the input reference come from here."""

from popwarehouse.inputs.declared import geography, migration, population, state_space

INPUTS = {
    declaration.name: declaration
    for declaration in (*geography.INPUTS, *population.INPUTS, *migration.INPUTS, *state_space.INPUTS)
}
METHODS = (*population.METHODS, *migration.METHODS, *state_space.METHODS)
