"""The files that --population and --reference name."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import pandas as pd

from popwarehouse.inputs.declaration import Need
from popwarehouse.inputs.declared.columns import people
from popwarehouse.inputs.faults import Fault, InputError
from popwarehouse.inputs.values import names
from popwarehouse.inputs.values.table import Table
from popwarehouse.rates import Request
from popwarehouse.rates.bands import read_bare_ages, refuse_overlaps
from popwarehouse.rates.counts import ALL_YEARS, COUNTS, OLDEST, UNSTATED, Counts, read_file
from popwarehouse.rates.totals import has_all_ages

_ALIASES = {
    "population": ("people", "persons_count", "denominator", "observation", "obs_value"),
    "rate": ("reference_rate", "age_specific_rate", "crude_rate", "value"),
}
_OLDEST_OPEN_AGE = 80


def read_supplied(path: Path, figure: str, request: Request, counts: Counts) -> Counts:
    """The figure is held as `events`. Rows with no year serve for each year of the counts."""

    def check(table: Table) -> Iterator[Fault]:
        yield from table.faults(table.rows[figure] < 0, figure, "expected a number of 0 or more")

    optional = ("year",) if figure == "population" else ("year", "area_code")
    keys = [replace(each, need=Need.NOTHING) if each.name in optional else each for each in COUNTS.columns[:5]]
    own = replace(people(figure, figure), aliases=_ALIASES[figure])
    name = "reference" if figure == "rate" else figure
    found = read_file(path, replace(COUNTS, name=name, columns=(*keys, own)), request, check)
    rows = found.rows.rename(columns={figure: "events"}).query(f"age_from != {UNSTATED}")
    for column in found.by:
        spelt = {names.identity(text): text for text in counts.rows[column].unique()}
        rows[column] = rows[column].map({text: spelt.get(names.identity(text), text) for text in rows[column].unique()})
    if figure == "rate" and rows["area_code"].nunique() > 1:
        raise InputError([Fault(found.file, "has the rates of several areas; keep only those of the reference")])
    key = ["year", "area_code", "sex", *found.by]
    is_whole = has_all_ages(rows)
    found.rows = read_bare_ages(rows[~is_whole | is_whole.groupby([rows[each] for each in key]).transform("all")])[0]
    # As in any population, the highest age stands for those above it.
    if (highest := found.rows["age_from"].max()) >= _OLDEST_OPEN_AGE:
        found.rows.loc[(found.rows["age_from"] == highest) & (found.rows["is_bare_age"] == 1), "age_to"] = None
    problem = "which an earlier row has for the same year, area and sex; --by names a column that tells them apart"
    if faults := found.faults(found.rows.duplicated([*key, "age_from"]), "age", problem):
        raise InputError(faults)
    refuse_overlaps(found, found.rows)
    rows = found.rows.assign(age_to=found.rows["age_to"].fillna(OLDEST))
    if (rows["year"] == ALL_YEARS).all():
        rows = rows.drop(columns="year").merge(pd.DataFrame({"year": counts.rows["year"].unique()}), "cross")
    found.rows = rows
    return found
