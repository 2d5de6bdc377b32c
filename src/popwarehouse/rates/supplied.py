"""The files that --population and --reference name."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from popwarehouse.inputs.declaration import Need
from popwarehouse.inputs.declared.columns import people
from popwarehouse.inputs.faults import Fault, InputError, refuse
from popwarehouse.inputs.files.sheets import SUFFIXES
from popwarehouse.inputs.values import names
from popwarehouse.inputs.values.table import Table
from popwarehouse.rates import Request
from popwarehouse.rates.bands import (
    MOTHERS,
    TOP,
    as_mothers,
    cuts,
    read_bare_ages,
    refuse_cuts,
    refuse_overlaps,
    spans_of,
)
from popwarehouse.rates.counts import ALL_YEARS, COUNTS, OLDEST, UNSTATED, Counts, is_total, read_file
from popwarehouse.rates.places import Places
from popwarehouse.rates.totals import has_all_ages
from popwarehouse.rates.warehouse import Warehouse

_ALIASES = {
    "population": ("people", "denominator", "observation", "obs_value"),
    "rate": ("reference_rate", "age_specific_rate", "crude_rate", "value"),
}
_OLDEST_OPEN_AGE = 80


class Published(NamedTuple):
    """What a file of reference rates has."""

    file: str
    edges: list[int]
    sexes: list[str]
    by: list[str]
    has_ages: bool


def own_people(counts: Counts, request: Request, warehouse: Warehouse, places: Places) -> Counts | None:
    if not request.population:
        return None
    people = _read(request.population, "population", request, counts)
    people.rows = people.rows[~is_total(people.rows["area_code"]) | people.rows["area_code"].isin(places.names)]
    places.settle(people)
    refuse_cuts(people, people.rows, request, TOP)
    # Former areas are added into their successor.
    key = ["year", "area_code", "sex", "age_from", "age_to", *people.by]
    warehouse.put(supplied=people.rows.groupby(key, as_index=False)["events"].sum(skipna=False))
    counts.warnings += people.warnings
    return people


def published_rates(counts: Counts, request: Request, warehouse: Warehouse, places: Places) -> Published | None:
    """None unless --reference names a file."""
    named = request.reference or ""
    if places.find(named) or not (os.path.isfile(named) or named.lower().endswith(SUFFIXES)):
        return None
    given, top = _read(Path(named), "rate", request, counts), min(warehouse.top_age, TOP)
    rows = given.rows
    if request.are_births:
        # One rate for all ages is a general fertility rate.
        rows = rows[(rows["age_to"] >= MOTHERS[0]) & (rows["age_from"] <= MOTHERS[1])].assign(sex="female")
        rows = as_mothers(
            rows.assign(age_from=rows["age_from"].clip(1), age_to=rows["age_to"].mask(rows["age_to"] == OLDEST))
        )
    problem = f"but the population ends at {top} and over; give one rate for those ages"
    if request.ages[1] is None and (faults := given.faults(rows["age_from"] > top, "age", problem)):
        raise InputError(faults[:1])
    warehouse.put(reference_rates=rows)
    counts.warnings += given.warnings
    spans = spans_of(rows)
    edges = {0, *cuts(request), *(age for first, last in spans for age in (first, last + 1) if age <= top)}
    return Published(given.file, sorted(edges), sorted(set(rows["sex"])), given.by, len(spans) > 1)


def _read(path: Path, figure: str, request: Request, counts: Counts) -> Counts:
    """The figure is held as `events`. Rows with no year serve for each year of the counts."""

    def check(table: Table) -> Iterator[Fault]:
        yield from table.faults(table.rows[figure] < 0, figure, "expected a number of 0 or more")

    optional = ("year",) if figure == "population" else ("year", "area_code")
    keys = [replace(each, need=Need.NOTHING) if each.name in optional else each for each in COUNTS.columns[:5]]
    own = replace(people(figure, figure), aliases=_ALIASES[figure])
    name = "reference" if figure == "rate" else figure
    found = read_file(path, replace(COUNTS, name=name, columns=(*keys, own)), request, check)
    rows = found.rows.rename(columns={figure: "events"}).query(f"age_from != {UNSTATED}")
    is_undated = rows["year"] == ALL_YEARS
    rows = rows[~is_undated | is_undated.all()]
    for column in found.by:
        spelt = {names.identity(text): text for text in counts.rows[column].unique()}
        rows[column] = rows[column].map({text: spelt.get(names.identity(text), text) for text in rows[column].unique()})
    if figure == "rate" and rows["area_code"].nunique() > 1:
        raise InputError.at(found.file, "has the rates of several areas; keep only those of the reference")
    key = ["year", "area_code", "sex", *found.by]
    is_whole = has_all_ages(rows)
    found.rows = read_bare_ages(rows[~is_whole | is_whole.groupby([rows[each] for each in key]).transform("all")])[0]
    # As in any population, the highest age stands for those above it.
    if (highest := found.rows["age_from"].max()) >= _OLDEST_OPEN_AGE:
        found.rows.loc[(found.rows["age_from"] == highest) & (found.rows["is_bare_age"] == 1), "age_to"] = None
    problem = "which an earlier row has for the same year, area and sex; --by names a column that tells them apart"
    refuse(found.faults(found.rows.duplicated([*key, "age_from"]), "age", problem))
    refuse_overlaps(found, found.rows)
    rows = found.rows.assign(age_to=found.rows["age_to"].fillna(OLDEST))
    if is_undated.all():
        rows = rows.drop(columns="year").merge(pd.DataFrame({"year": counts.rows["year"].unique()}), "cross")
    found.rows = rows
    return found
