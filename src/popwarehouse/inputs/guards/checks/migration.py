"""Rules of the migration inputs that span rows or columns."""

from collections.abc import Iterator
from itertools import combinations

import pandas as pd

from popwarehouse.inputs.declared.migration import ADJUSTED_DIRECTIONS
from popwarehouse.inputs.faults import Fault, listed
from popwarehouse.inputs.guards.grid import full_grid
from popwarehouse.inputs.values.table import Check, Table

_DIMENSIONS = ["reason", "sex", "age_from", "area_code"]


def errors_are_given_throughout_or_not(table: Table) -> Iterator[Fault]:
    rows = table.rows
    has_errors = rows["standard_error"].notna().groupby([rows["direction"], rows["nationality"]]).transform("any")
    missing = has_errors & rows["estimate"].notna() & table.blank("standard_error")
    yield from table.faults(missing, "standard_error", "expected a figure, as other months of this series have one")


def vintages_keep_their_groups(table: Table) -> Iterator[Fault]:
    """A group stands until a later vintage gives it again, so one that was renamed or split would be counted twice."""
    groups = table.rows.groupby("published")["nationality"].agg(set)
    for (_, earlier), (day, later) in combinations(groups.items(), 2):
        if earlier - later and later - earlier:
            problem = f"the vintage of {day:%Y-%m-%d} has {listed(sorted(later - earlier))} where an earlier one has "
            yield Fault(table.file, f"{problem}{listed(sorted(earlier - later))}; give every vintage the same groups")
            return


def workers_are_students(table: Table) -> Iterator[Fault]:
    too_many = table.rows["in_work"] > table.rows["linked_students"]
    yield from table.faults(too_many, "in_work", "expected no more than linked_students")


def proportions_can_apply(table: Table) -> Iterator[Fault]:
    rows = table.rows
    for adjustment, directions in ADJUSTED_DIRECTIONS.items():
        wrong = (rows["adjustment"] == adjustment) & ~rows["direction"].isin(directions)
        yield from table.faults(wrong, "direction", f"but {adjustment} applies only to {listed(directions)}")
    series = [rows[name] for name in table.key if name != "year"]
    is_dated = rows["year"].notna().groupby(series, dropna=False).transform("any")
    yield from table.faults(
        is_dated & table.blank("year"), "year", "expected a year, as this series' other rows have one"
    )


def margins_are_whole(table: Table) -> Iterator[Fault]:
    """A cell that is left out would be read as having no migrants."""
    rows = table.rows
    is_filled = pd.concat({name: ~table.blank(name) for name in _DIMENSIONS}, axis="columns")
    yield from table.faults(~is_filled.any(axis="columns"), None, f"expected one of {listed(_DIMENSIONS, last='or')}")
    owners = [rows[name] for name in ("year", "direction", "nationality")]
    for _, margin in rows.groupby([*owners, *(is_filled[name] for name in _DIMENSIONS)], dropna=False):
        filled = [name for name in _DIMENSIONS if is_filled.at[margin.index[0], name]]
        cells = pd.Series([2 if name == "sex" else rows[name].nunique() for name in filled], dtype=int).prod()
        if filled and len(margin) < cells:
            problem = f"the margin by {listed(filled)} has {len(margin)} of its {cells} rows; give each one, even if 0"
            yield table.fault(margin.index[0], None, problem)
        elif margin["people"].sum(skipna=False) == 0:
            yield table.fault(margin.index[0], None, f"the margin by {listed(filled)} holds no people")


CHECKS: dict[str, tuple[Check, ...]] = {
    "ips_monthly": (errors_are_given_throughout_or_not, vintages_keep_their_groups),
    "student_enrolments": (full_grid("tax_year_ending", within="nationality"),),
    "student_employment": (workers_are_students,),
    "migration_proportions": (proportions_can_apply,),
    "migration_margins": (margins_are_whole,),
}
