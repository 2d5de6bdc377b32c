"""Disclosure control for every table that is keyed by scenario and area, whoever wrote it.

A projection carries its areas' flows forward, and scenarios differ by stated amounts, so a hidden count recurs in more sums
than a search for cover could be told of. While the population hides a cell, no such sum is left exact.
"""

from collections.abc import Collection

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.policy.defaults import PEOPLE, has_scenarios
from popwarehouse.publish.sql import render


def protect(
    connection: DuckDBPyConnection,
    tables: dict[str, Table],
    figures: dict[str, list[str]],
    hiding: Collection[str],
    step: float,
) -> None:
    """`figures` has the columns to blank, for each table that can be blanked."""
    is_hiding = any("population" in tables[name].subjects for name in hiding)
    for name, table in tables.items():
        if step and has_scenarios(table) and figures.get(name) and (is_hiding or name in hiding):
            counts = [each for each in figures[name] if each in (*table.with_unit(*PEOPLE), *(table.disclosure or ()))]
            # It is never released, and the derived forecasts' own rule must see it unrounded.
            counts = [each for each in counts if each != "smallest_count"]
            others = [each for each in table.key if each not in ("scenario", "area_code")]
            columns = {
                "figures": figures[name],
                "counts": counts,
                "others": others,
                "has_groups": "area_groups" in tables,
            }
            connection.execute(render("disclosure/scenarios.sql", name=name, step=step, **columns))
