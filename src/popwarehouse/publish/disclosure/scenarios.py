"""Disclosure control for every table that is keyed by scenario and area, whoever wrote it.

A projection carries its areas' flows forward, and scenarios differ by stated amounts, so a hidden count recurs in more sums
than a search for cover could be told of. While the population hides a cell, no such sum is left exact.
"""

from collections.abc import Collection

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.policy.defaults import PEOPLE, has_scenarios
from popwarehouse.publish.sql import render


def at_risk(tables: dict[str, Table], figures: dict[str, list[str]], hiding: Collection[str]) -> list[str]:
    """`figures` has the columns to blank, for each table that can be blanked."""
    is_hiding = any("population" in tables[name].subjects for name in hiding)
    return [
        name
        for name, table in tables.items()
        if has_scenarios(table) and figures.get(name) and (is_hiding or name in hiding)
    ]


def hide_in_all(connection: DuckDBPyConnection, tables: dict[str, Table], name: str, figures: list[str]) -> None:
    others = [each for each in tables[name].key if each not in ("scenario", "area_code")]
    facts = {"figures": figures, "others": others, "has_groups": "area_groups" in tables}
    connection.execute(render("disclosure/scenarios.sql", name=name, **facts))


def round_counts(connection: DuckDBPyConnection, table: Table, name: str, figures: list[str], step: float) -> None:
    """The bounds go outwards, because their midpoint would otherwise be the unrounded figure."""
    for column in (each for each in figures if each in (*table.with_unit(*PEOPLE), *(table.disclosure or ()))):
        way = "floor" if "lower_" in column else "ceil" if "upper_" in column else "round"
        connection.execute(f"update {name} set {column} = {way}({column} / {step}) * {step} + 0")
