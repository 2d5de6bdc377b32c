"""The tree of areas, and the checks that it is a tree."""

from collections.abc import Collection, Iterator, Mapping

import pandas as pd

from popwarehouse.inputs.declaration import Check
from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.table import ELSEWHERE, Table

Parents = Mapping[str, str | None]


def parents_of(areas: pd.DataFrame) -> dict[str, str | None]:
    pairs = zip(areas["area_code"], areas["parent_code"], strict=True)
    return {code: None if pd.isna(parent) else parent for code, parent in pairs}


def ancestors(code: str, parents: Parents) -> list[str]:
    """Nearest first. On a cycle, the list ends once it has come round."""
    found: list[str] = []
    parent = parents.get(code)
    while parent is not None and parent not in found:
        found.append(parent)
        parent = parents.get(parent)
    return found


def above(codes: Collection[str], parents: Parents) -> set[str]:
    """Every area that contains one of these."""
    return {ancestor for code in codes for ancestor in ancestors(code, parents)}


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
