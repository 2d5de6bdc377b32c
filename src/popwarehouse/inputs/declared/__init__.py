"""Every input and method. The reader, the expectation suites, dbt's sources and the input reference come from here."""

from popwarehouse.inputs.declared import census, geography, labour, population

INPUTS = {
    declaration.name: declaration
    for declaration in (*geography.INPUTS, *population.INPUTS, *labour.INPUTS, *census.INPUTS)
}
METHODS = (*population.METHODS, *labour.METHODS, *census.METHODS)
