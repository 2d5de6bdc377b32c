"""Disclosure control for small areas and the groups made of them.

They have too many cells, in too many overlapping sums, for a search for cover. So under a threshold the small figures are
hidden and all the others are rounded to it, which leaves no sum exact.
"""

from collections.abc import Collection
from typing import Any

from duckdb import DuckDBPyConnection

from popwarehouse.publish.disclosure.cells import DUST
from popwarehouse.publish.sql import render, row_count

POPULATION, PROJECTIONS = "small_area_population", "small_area_projections"


def list_codes(connection: DuckDBPyConnection, tables: Collection[str]) -> None:
    """Make the table small_codes, of each small area or group of them and the parents that it lies in."""
    is_built = POPULATION in tables and "area_groups" in tables
    found = render("disclosure/small_codes.sql") if is_built else "select '', '' where false"
    connection.execute(f"create or replace table small_codes (area_code, parent_code) as {found}")


def protect(
    connection: DuckDBPyConnection, tables: Collection[str], settings: dict[str, Any], hiding: Collection[str]
) -> None:
    if row_count(connection, "small_codes"):
        threshold = settings["release_threshold"]
        is_hiding = threshold > 0 or "population_estimates" in hiding
        facts: dict[str, Any] = {"is_hiding": is_hiding, "is_projected": PROJECTIONS in tables}
        facts["group_size"] = settings.get("single_age_group_size")
        connection.execute(render("disclosure/small_areas.sql", threshold=threshold, dust=DUST, **facts))
