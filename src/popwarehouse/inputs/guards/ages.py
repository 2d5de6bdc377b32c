"""Ages that are not single years: the open-ended age, bands, and "Not stated"."""

from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from popwarehouse.inputs.faults import Fault, Note, listed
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


def one_open_age(table: Table) -> Iterator[Note]:
    """Where some years end at a lower open age, the others are added up to it, as the editions are."""
    rows = table.rows
    tops = rows.groupby("year")["age"].max()
    if tops.nunique() < 2 or rows[[*table.key, "population"]].isna().any(axis=None) or rows.duplicated(table.key).any():
        return
    lowest, longest = tops.min(), rows[rows["year"] == tops.idxmax()]
    if not all(_holds_everyone_older(table, year, top, longest) for year, top in tops[tops < tops.max()].items()):
        return
    older = rows[rows["age"] >= lowest]
    series = [name for name in table.key if name != "age"]
    # A hole among the ages to be added up is left for the grid to report.
    if (older.groupby(series)["age"].transform("size") != older.groupby("year")["age"].transform("nunique")).any():
        return
    sums = older.groupby(series)["population"].transform("sum").reindex(rows.index)
    table.rows = rows.assign(population=sums.fillna(rows["population"]))[rows["age"] <= lowest]
    years = listed([f"mid-{year}" for year in tops.index[tops == lowest]])
    message = f"ages end at {lowest} and over in {years}, so the older ages of other years are added up to match"
    yield Note("warning", "open age", table.file, message)


def _holds_everyone_older(table: Table, year: int, top: int, longest: pd.DataFrame) -> bool:
    """An unmarked last age may be where the file was cut short. Its size beside another year's shows which."""
    rows = table.rows[table.rows["year"] == year]
    is_top = rows["age"] == top
    if is_open(table, "age")[rows.index[is_top]].all():
        return True
    people = longest.groupby("age")["population"].sum()
    if top not in people or not (younger := people[people.index < top].sum()):
        return False
    scale = rows.loc[~is_top, "population"].sum() / younger
    alone, with_older = scale * people[top], scale * people[people.index >= top].sum()
    return rows.loc[is_top, "population"].sum() > (alone + with_older) / 2 and with_older > 1.2 * alone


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
