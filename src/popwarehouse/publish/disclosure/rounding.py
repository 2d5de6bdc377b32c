"""Rounding: of people as the settings ask, and of whatever else may have been computed from a hidden cell.

An unrounded ratio has so many digits that only one set of whole numbers gives it, and a search will find them.

- Shares, rates, ratios and model statistics: Three decimal places, or two for a step's share of the variance
- Sex ratios, median ages, days and design effects: One decimal place
- A survey's own means and totals: Four significant figures, and at most three decimal places
- Bounds, standard errors and weights, and estimates that have no rule of their own: Whole people, even if
  `release_rounding` is 0
- The survey's estimates of people, while it hides a cell: The power of ten nearest to the mean weight, which is 100
  in the simulated country
- The census adjustment, while the study hides a cell: The power of ten nearest to ten times the men that a member
  stands for. Areas share out the rounded figure

The last two do not apply if `release_rounding` is 0. Rates of growth keep their digits, because they are worked out
from released counts. In `migration_coverage`, a total loses the bounds of its coverage while any of its strata is
hidden.
"""

import math
from collections import defaultdict
from collections.abc import Collection

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.identities import Counts, NotCounts, Rule, ScaledUp
from popwarehouse.publish.sql import render, row_count

_FEEDS = {
    "population": {"population", "labour", "census"},
    "migration": {"migration", "population", "labour"},
    "labour": {"labour"},
    "census": {"census", "population", "labour"},
}
"""Each subject, and those whose figures can be computed from its counts."""
_DECIMALS = {
    "men_per_100_women": 1,
    "years of age": 1,
    "days": 1,
    "weight": 0,
    "respondents": 0,
    "design_effect": 1,
    "share_of_variance": 2,
}
"""By unit, or by a column's own name."""
_USUAL_DECIMALS = 3
_RATIO_UNITS = ("fraction", "ratio", "rate")
# A survey's own measure can be of any size.
_MEASURED_DIGITS = 4
# An update keeps the old values beside the new. Past this size it is cheaper to replace the column.
_MANY_ROWS = 1_000_000


def round_people(
    connection: DuckDBPyConnection, name: str, table: Table, base: int, skip: Collection[str] = ()
) -> None:
    for unit, rows in _rows_in_people(table).items():
        columns = [column for column in table.with_unit(unit) if column not in skip]
        _set(connection, name, {column: f"round({column} / {base}) * {base}" for column in columns}, rows)


def tables_at_risk(tables: dict[str, Table], hiding: Collection[str]) -> list[str]:
    """Those that may be computed from a hidden cell. Lookups and ONS's own figures are copied, and never computed."""
    subjects = {fed for name in hiding for subject in tables[name].subjects for fed in _FEEDS.get(subject, ())}
    return [
        name
        for name, table in tables.items()
        if name in hiding
        or (subjects & set(table.subjects) and name != "area_groups" and not name.endswith("_published"))
    ]


def sample_steps(connection: DuckDBPyConnection, rules: list[Rule], hiding: Collection[str]) -> dict[ScaledUp, int]:
    """Each sample that has a hidden cell, and the power of ten for its estimates. It needs the marts before any is blanked."""
    samples = [rule for rule in rules if isinstance(rule, ScaledUp) and rule.table in hiding]
    sizes = {rule: connection.execute(rule.people_per_record).fetchall()[0][0] for rule in samples}
    return {rule: 10 ** round(math.log10(size)) for rule, size in sizes.items() if size and 1 < size < math.inf}


def round_estimates(
    connection: DuckDBPyConnection, tables: dict[str, Table], rules: list[Rule], sample: ScaledUp, step: int
) -> None:
    if sample.restated_by:
        connection.execute(render(sample.restated_by, step=step))
    for name in (name for name in sample.estimates.split() if name in tables):
        round_people(connection, name, tables[name], step, skip=_named(rules, name, Counts))


def coarsen(connection: DuckDBPyConnection, name: str, table: Table, figures: list[str], rules: list[Rule]) -> None:
    """Too coarsely to show one person, whatever the settings. Only the columns that a rule names follow those."""
    if not table.is_users_own:
        round_people(connection, name, table, 1, skip=_named(rules, name, Counts, NotCounts))
    in_people, by_rows = _rows_in_people(table), defaultdict[str, dict[str, str]](dict)
    for column in figures:
        unit = table.columns[column][1]
        # What a user's own unit can spare is not known.
        if unit in ("people", "count") or (table.is_users_own and unit not in _RATIO_UNITS):
            continue
        decimals = str(_DECIMALS.get(column, _DECIMALS.get(unit, _USUAL_DECIMALS)))
        if unit == "as_measured":
            decimals = f"try_cast({_MEASURED_DIGITS - 1} - floor(log10(greatest(abs({column}), 1))) as integer)"
        by_rows[f"({in_people.get(unit, 'false')}) is not true"][column] = f"round({column}, {decimals})"
    for rows, rounded in by_rows.items():
        _set(connection, name, rounded, rows)


def _named(rules: list[Rule], name: str, *kinds: type) -> list[str]:
    """The table's columns that have a rule of these kinds."""
    own = [rule for rule in rules if isinstance(rule, Counts | NotCounts) and rule.table == name]
    return [column for rule in own if isinstance(rule, kinds) for column in rule.columns.split()]


def _rows_in_people(table: Table) -> dict[str, str]:
    """Each unit that can mean people, and the rows in which it does."""
    is_level = "measure not like '%rate'" if "measure" in table.columns else "false"
    return {"people": "true", "people_or_fraction": is_level, "as_measured": "unit = 'people'"}


def _set(connection: DuckDBPyConnection, name: str, rounded: dict[str, str], rows: str) -> None:
    # Adding zero turns a negative zero into a plain one.
    if rows == "true" and row_count(connection, name) > _MANY_ROWS:
        kinds = dict(zip(connection.table(name).columns, connection.table(name).types, strict=True))
        for column, value in rounded.items():
            connection.execute(f"alter table {name} alter {column} type {kinds[column]} using {value} + 0")
    elif changes := [f"{column} = {value} + 0" for column, value in rounded.items()]:
        connection.execute(f"update {name} set {', '.join(changes)} where {rows}")
