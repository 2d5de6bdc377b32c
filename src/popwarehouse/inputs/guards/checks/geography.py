"""Rules of the geography inputs that span rows or inputs."""

from collections.abc import Iterator

from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.values.hierarchy import ancestors
from popwarehouse.inputs.values.table import ELSEWHERE, Check, Table


def no_cycles(child: str, parent: str) -> Check:
    def check(table: Table) -> Iterator[Fault]:
        links = table.rows.dropna(subset=[child, parent])
        parents = dict(zip(links[child], links[parent], strict=True))
        for row, code in links[child].items():
            if code in (chain := ancestors(code, parents)):
                yield table.fault(row, parent, f"which makes a cycle: {' > '.join([code, *chain])}")

    return check


def codes_are_usable(table: Table) -> Iterator[Fault]:
    codes, parents = table.rows["area_code"], table.rows["parent_code"]
    unknown = parents.notna() & ~parents.isin(codes)
    yield from table.faults(unknown, "parent_code", "expected a blank or an area_code from this file")
    reserved = codes.str.lower() == ELSEWHERE
    yield from table.faults(reserved, "area_code", "which is kept for births and deaths of non-residents")


CHECKS: dict[str, tuple[Check, ...]] = {
    "areas": (codes_are_usable, no_cycles("area_code", "parent_code")),
    "area_changes": (no_cycles("old_code", "new_code"),),
}
