"""Rules of the projections' inputs that span columns. Those that need the projection itself are in its models."""

from collections.abc import Iterator

from popwarehouse.inputs.declared.projections import BUILT_IN_SCENARIOS, CHANGES, MOVES
from popwarehouse.inputs.faults import Fault, Note, listed
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.table import Check, Table

_LEAST_MORTALITY_FACTOR = 0.1


def changes_are_possible(table: Table) -> Iterator[Fault]:
    rows = table.rows
    filled = sum((~table.blank(name)).astype(int) for name in CHANGES)
    is_move = rows["component"].isin(MOVES)
    yield from table.faults(
        rows["scenario"].isin(BUILT_IN_SCENARIOS), "scenario", "which is built in; expected a name of your own"
    )
    yield from table.faults(filled != 1, None, f"expected exactly one of {listed(CHANGES)}")
    yield from table.faults(rows["last_year"] < rows["first_year"], "last_year", "expected first_year or later")
    for name in ("count", "adjustment"):
        problem = "which is for a flow of migrants; expected a factor for fertility or mortality"
        yield from table.faults(rows[name].notna() & ~is_move, name, problem)
    is_misplaced = rows["total_fertility_rate"].notna() & (rows["component"] != "fertility")
    yield from table.faults(is_misplaced, "total_fertility_rate", "expected it only for the component fertility")
    is_immortal = (rows["component"] == "mortality") & (rows["factor"] < _LEAST_MORTALITY_FACTOR)
    problem = f"at which hardly anyone would die; expected at least {_LEAST_MORTALITY_FACTOR}"
    yield from table.faults(is_immortal, "factor", problem)


def names_are_told(table: Table) -> Iterator[Note]:
    """Users filter on these names, so they hear of any that is not simply its words in lower case."""
    typed = table.typed_as.loc[table.rows.index, "scenario"].map(cells.text)
    for name, alike in typed.groupby(table.rows["scenario"]):
        if len(spellings := sorted(set(alike))) > 1:
            quoted = listed([f'"{each}"' for each in spellings])
            yield Note("warning", "scenarios", table.file, f"{quoted} are read as one scenario, {name}")
        if name != cells.slug(name):
            message = f'"{name}" has a sign, so it keeps that name and does not become {cells.slug(name) or "a blank"}'
            yield Note("info", "scenarios", table.file, message)


CHECKS: dict[str, tuple[Check, ...]] = {"projection_scenarios": (changes_are_possible, names_are_told)}
