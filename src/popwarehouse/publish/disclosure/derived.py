"""Disclosure control for the derived forecasts.

A forecast repeats its count in every year and scenario, times ratios that the projections show, so rounding could be
averaged away. Whatever rests on a small count is therefore blanked, totals included, and leaves nothing to subtract from.
"""

from collections.abc import Collection
from typing import Any

from duckdb import DuckDBPyConnection

from popwarehouse.publish.sql import render, row_count

FORECASTS = "derived_forecasts"


def protect(connection: DuckDBPyConnection, tables: Collection[str], settings: dict[str, Any]) -> None:
    if FORECASTS in tables and row_count(connection, FORECASTS):
        connection.execute(render("disclosure/derived.sql", threshold=settings["release_threshold"]))
