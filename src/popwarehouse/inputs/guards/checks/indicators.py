"""Rules of the cross-check's input."""

from collections.abc import Iterator

from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.guards.checks.derived import bands_do_not_overlap, has_one_of
from popwarehouse.inputs.values.table import Check, Table


def each_person_is_counted_once(table: Table) -> Iterator[Fault]:
    """A total beside its own parts would move the population twice."""
    rows = table.rows
    yield from has_one_of(table, "year", "date")
    yield from table.faults(rows["age_to"].notna() & table.blank("age"), "age_to", "but age is blank")
    for name in ("sex", "age"):
        is_mixed = table.blank(name) & rows[name].notna().groupby(rows["indicator"]).transform("any")
        yield from table.faults(is_mixed, None, f"other rows of this indicator give {name}; give it in all or in none")
    if "age" in table.typed_as:
        yield from bands_do_not_overlap(table)


CHECKS: dict[str, tuple[Check, ...]] = {"local_indicators": (each_person_is_counted_once,)}
