"""Each input's rules that span rows or inputs, by the input's name."""

from popwarehouse.inputs.guards.checks import (
    account,
    census,
    derived,
    geography,
    indicators,
    labour,
    migration,
    population,
    projections,
    quality,
    small_areas,
    state_space,
)

CHECKS = {
    name: checks
    for module in (
        geography,
        quality,
        population,
        projections,
        indicators,
        account,
        small_areas,
        derived,
        migration,
        state_space,
        labour,
        census,
    )
    for name, checks in module.CHECKS.items()
}
