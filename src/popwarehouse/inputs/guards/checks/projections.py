"""Rules of the projections' inputs that span columns. Those that need the projection itself are in its models."""

from collections.abc import Iterator

from popwarehouse.inputs.declared.projections import BUILT_IN_SCENARIOS, CHANGES, MOVES
from popwarehouse.inputs.faults import Fault, listed
from popwarehouse.inputs.values.table import Check, Table

_LEAST_MORTALITY_FACTOR = 0.1


def changes_are_possible(table: Table) -> Iterator[Fault]:
    rows = table.rows
    filled = sum((~table.blank(name)).astype(int) for name in CHANGES)
    is_move = rows["component"].isin(MOVES)
    yield from table.faults(
        rows["scenario"].isin(BUILT_IN_SCENARIOS), "scenario", "which is built in; expected a name of your own"
    )
    yield from table.faults(
        rows.assign(filled=filled)["filled"] != 1, None, f"expected exactly one of {listed(CHANGES)}"
    )
    yield from table.faults(rows["last_year"] < rows["first_year"], "last_year", "expected first_year or later")
    for name in ("count", "adjustment"):
        problem = "which is for a flow of migrants; expected a factor for fertility or mortality"
        yield from table.faults(rows[name].notna() & ~is_move, name, problem)
    is_misplaced = rows["total_fertility_rate"].notna() & (rows["component"] != "fertility")
    yield from table.faults(is_misplaced, "total_fertility_rate", "expected it only for the component fertility")
    is_immortal = (rows["component"] == "mortality") & (rows["factor"] < _LEAST_MORTALITY_FACTOR)
    problem = f"at which hardly anyone would die; expected at least {_LEAST_MORTALITY_FACTOR}"
    yield from table.faults(is_immortal, "factor", problem)


CHECKS: dict[str, tuple[Check, ...]] = {"projection_scenarios": (changes_are_possible,)}
