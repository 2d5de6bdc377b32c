"""Rules of the derived forecasts' inputs. Those that need the people themselves are in the models."""

from collections import Counter
from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.declared.derived import SCHOOL_AGES, SCHOOL_DAY, ages_of
from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.guards.area_changes import successors_of
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.table import Check, Table

_WORKED_OUT = ("dwellings_needed", "household_population")
_AS_GOOD_AS_OPEN = 105
_MOST_VACANT = 0.6


def _typed(table: Table, column: str) -> pd.Series:
    return table.typed_as.loc[table.rows.index, column].map(cells.without_marks)


def has_one_of(table: Table, first: str, second: str) -> Iterator[Fault]:
    is_wrong = table.blank(first) == table.blank(second)
    yield from table.faults(is_wrong, None, f"expected either {first} or {second}")


def rates_are_possible(table: Table) -> Iterator[Fault]:
    rows = table.rows
    yield from has_one_of(table, "rate", "count")
    problem = "which is more than one for each person; write a percentage as a fraction, such as 0.075, or give a count"
    yield from table.faults(rows["rate"] > 1, "rate", problem)
    yield from table.faults(rows["count"].notna() & table.blank("year"), None, "a count needs its year")
    problem = "which is worked out from households; expected another name"
    yield from table.faults(rows["measure"].isin(_WORKED_OUT), "measure", problem)
    if "area_code" in table.typed_as:
        successors = successors_of(table)
        sharing = Counter(successors.values())
        typed = _typed(table, "area_code")
        is_merged = (typed != rows["area_code"]) & typed.map(lambda code: sharing[successors.get(code, "")] > 1)
        problem = "which has merged with others, and rates cannot be added up; give the new area's rate, or counts"
        yield from table.faults(is_merged & rows["rate"].notna(), "area_code", problem)


def bands_do_not_overlap(table: Table) -> Iterator[Fault]:
    """It also gives every row its last age."""
    table.rows["sex"] = table.rows["sex"].mask(table.rows["sex"] == "persons")
    last = _typed(table, "age")[table.rows["age"].notna()].map(lambda cell: ages_of(cell)[1]).astype("Int64")
    rows = table.rows.assign(last=last)
    is_restated = (rows["last"] != rows["age"]) & (rows["last"] != rows["age_to"])
    yield from table.faults(is_restated, "age_to", "but the band in age ends elsewhere")
    table.rows["age_to"] = rows["age_to"].fillna(rows["last"])
    yield from table.faults(table.rows["age_to"] < rows["age"], "age", "which ends before it begins")
    rows = table.rows.dropna(subset="age").sort_values(["age", "source_line"])
    before = rows.groupby([name for name in table.key if name != "age"], dropna=False)[
        ["age_to", "source_line"]
    ].shift()
    for row in rows.index[(before["age_to"] >= rows["age"]).fillna(False)]:
        problem = f"which overlaps the ages on line {before.at[row, 'source_line']:.0f}; give each age once"
        yield table.fault(row, "age", problem)


def bands_fit_the_open_age(table: Table) -> Iterator[Fault]:
    if (estimates := table.supplied("mid_year_estimates")) is not None:
        top, rows = estimates["age"].max(), table.rows
        is_within = (rows["age"] > top) | rows["age_to"].between(top, _AS_GOOD_AS_OPEN - 1)
        yield from table.faults(
            is_within, "age", f"but the estimates end at {top} and over; end with a band such as {top}+"
        )


def measures_have_one_footing(table: Table) -> Iterator[Fault]:
    """A measure's date and population may be given on any of its rows, and are copied to the others."""
    rows = table.rows
    is_school = _typed(table, "age").map(cells.slug).isin(SCHOOL_AGES)
    rows["age_at"] = rows["age_at"].mask(is_school & rows["age_at"].isna(), pd.Timestamp(SCHOOL_DAY))
    for name in ("age_at", "outside_communal"):
        first = rows.groupby("measure")[name].transform("first")
        problem = f"another row of this measure has a different {name}; expected one for the whole measure"
        yield from table.faults(rows[name].notna() & first.notna() & (rows[name] != first), None, problem)
        rows[name] = first
    schools = rows.loc[rows["age_at"] == pd.Timestamp(SCHOOL_DAY), "measure"].unique()
    taken = [f"{measure}_{part}" for measure in schools for part in SCHOOL_AGES]
    problem = "which is the name that a part of another measure gets; expected another name"
    yield from table.faults(rows["measure"].isin(taken), "measure", problem)
    is_restated = (rows["measure"] == "households") & (rows["age_at"].notna() | rows["outside_communal"].eq(False))
    problem = "households are by age at mid-year, outside communal establishments; leave those columns blank"
    yield from table.faults(is_restated, None, problem)


def vacancy_is_possible(table: Table) -> Iterator[Fault]:
    rows = table.rows
    yield from has_one_of(table, "vacancy_rate", "dwellings")
    problem = f"expected a fraction up to {_MOST_VACANT}, such as 0.03 for 3%"
    yield from table.faults(rows["vacancy_rate"] > _MOST_VACANT, "vacancy_rate", problem)
    yield from table.faults(
        rows["dwellings"].notna() & table.blank("year"), None, "a stock of dwellings needs its year"
    )


CHECKS: dict[str, tuple[Check, ...]] = {
    "derived_rates": (rates_are_possible, bands_do_not_overlap, bands_fit_the_open_age, measures_have_one_footing),
    "vacancy": (vacancy_is_possible,),
}
