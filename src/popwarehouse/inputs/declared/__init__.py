"""Every input and method. The reader, the expectation suites, dbt's sources and the input reference come from here."""

from popwarehouse.inputs.declared import geography, population

INPUTS = {declaration.name: declaration for declaration in (*geography.INPUTS, *population.INPUTS)}
METHODS = population.METHODS
