"""Ages that are not single years: the open-ended age, bands, and "Not stated"."""

from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.table import Check, Table


def if_aged(*checks: Check) -> Check:
    """Checks that apply only to a file that gives ages."""
    return lambda table: (
        finding for check in checks if any(name.startswith("age") for name in table.key) for finding in check(table)
    )


def age_column(table: Table) -> str:
    return next(name for name in table.key if name.startswith("age"))


def is_open(table: Table, name: str) -> pd.Series:
    typed = table.typed_as.loc[table.rows.index, name]
    return typed.isin([cell for cell in typed.unique() if cells.is_open_ended(cell)])


def only_top_age_is_open(table: Table) -> Iterator[Fault]:
    name = age_column(table)
    top_age = table.rows[name].max()
    wrong = is_open(table, name) & (table.rows[name] < top_age)
    yield from table.faults(wrong, name, f"but the file's ages go on to {top_age}")


def _typed_bands(table: Table, name: str) -> pd.Series:
    typed = table.typed_as.loc[table.rows.index, name]
    return typed.map({cell: cells.age_band(cells.without_marks(cell)) for cell in typed.unique()}.get).dropna()


def band_starts(table: Table, name: str) -> list[int] | None:
    """The first age of each band, or None for single years. Bands are written as such, or start every five years."""
    if not table.declaration.column(name).takes_bands:
        return None
    starts = sorted({0, *(int(age) for age in table.rows[name].dropna().unique() if 0 <= age <= 125)})
    is_five_yearly = len(starts) > 3 and set(starts) - {1} == set(range(0, starts[-1] + 1, 5))
    return starts if is_five_yearly or any(first < last for first, last in _typed_bands(table, name).unique()) else None


def bands_meet(table: Table) -> Iterator[Fault]:
    """Each band ends just before the next begins, so that no age is left out or counted twice."""
    name = age_column(table)
    if (starts := band_starts(table, name)) is None:
        return
    bands = _typed_bands(table, name)
    if not any(first < last for first, last in bands.unique()):
        return
    ends = bands.map(lambda band: band[1]).reindex(table.rows.index).fillna(table.rows[name])
    for start, following in pairwise(starts):
        wrong = (table.rows[name] == start) & (ends != following - 1)
        yield from table.faults(
            wrong, name, f"expected a band that ends at {following - 1}, as the next starts at {following}"
        )
    closed = (table.rows[name] == starts[-1]) & ends.between(starts[-1] + 1, 109)
    yield from table.faults(closed, name, f"expected the last band to be open-ended, such as {starts[-1]}+")


def unstated_ages_have_a_place(table: Table, unstated: pd.DataFrame, ages: list[str]) -> Iterator[Fault]:
    """People of unstated age are spread over the stated ages of their own quarter, area and sex."""
    cell, count = [name for name in table.key if name not in ages], table.declaration.counts[0]
    is_known = table.rows.groupby(cell)[count].count().gt(0).rename("is_known")
    known = unstated.join(is_known, on=cell)["is_known"]
    yield from table.faults(known.isna(), None, "has no rows of stated ages to be spread over; add them, even if 0")
    differs = known.notna() & (known != unstated[count].notna())
    yield from table.faults(differs, count, "expected a figure if the stated ages have one, and otherwise a blank")
