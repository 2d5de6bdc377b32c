"""The bridge from groups of areas to the facts. Groups overlap, so they cannot be columns of dim_area."""

from duckdb import DuckDBPyConnection

from popwarehouse.publish import scope
from popwarehouse.publish.build import Table
from popwarehouse.publish.sql import render

_TABLE = Table(
    "One row per geography, group and area of the facts that is in it. Join a fact on area_code, keep one geography or "
    "group, and multiply by share. A group is here only if one fact holds all its people.",
    ["geography", "group_code", "area_code"],
    {
        "geography": ("The kind of group. Each one counts the same people again.", "label"),
        "group_code": ("Code of the group.", "code"),
        "group_label": ("Its name, made unique. Filter on it.", "text"),
        "area_code": ("A lowest area, or one of a parent's finest small areas.", "code"),
        "share": ("The part of that area's people who live in the group.", "fraction"),
        "fact_table": (
            "fact_small_area_population, or else fact_population, whose areas are those of fact_population_change too.",
            "label",
        ),
    },
    references={"group_code": "dim_area.area_code", "area_code": "dim_area.area_code"},
)


def add_bridge(connection: DuckDBPyConnection) -> dict[str, Table]:
    scope.define(connection)
    connection.execute(f"create table bridge_area_group as {render('star/bridge_area_group.sql')}")
    return {"bridge_area_group": _TABLE}
