"""Which areas and tables a release has, under the var release_scope."""

from collections.abc import Mapping
from typing import Any

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.format_1_marts import add_stand_ins
from popwarehouse.publish.sql import render, row_count

_IS_OTHER = "{} in (from other_areas)"
# A group keeps all its members, so that some of them cannot pass for the whole. Each needs its name and its parents.
_NAMED_IN_GROUPS = """
    with recursive named (area_code) as (
        select area_code from area_groups union select parent_code from areas inner join named using (area_code)
    )
    from named where area_code is not null
"""


def is_narrowed(settings: Mapping[str, Any]) -> bool:
    return settings.get("release_scope") == "my_areas"


def define(connection: DuckDBPyConnection, is_narrowed: bool = False) -> None:
    """The tables of scope.sql. The first call settles them."""
    connection.execute(f"create table if not exists my_whole_areas as {render('my_whole_areas.sql')}")
    connection.execute(render("scope.sql", is_narrowed=is_narrowed))


def narrow(connection: DuckDBPyConnection, tables: dict[str, Table], settings: Mapping[str, Any]) -> None:
    """Take out the other areas' rows.

    This follows disclosure control, which must see every area. A parent less the released parts is the sum of the others,
    and a release of another scope may show any of them.
    """
    add_stand_ins(connection, tables)
    define(connection, is_narrowed(settings))
    if not row_count(connection, "other_areas"):
        return
    # The areas go last, since which of them stay depends on the groups.
    for name in sorted(tables, key=lambda name: name == "areas"):
        if goes := _rows_that_go(name, tables[name]):
            connection.execute(f"create or replace table {name} as from {name} where ({goes}) is not true")


def _rows_that_go(name: str, table: Table) -> str | None:
    if name == "areas":
        return f"{_IS_OTHER.format('area_code')} and area_code not in ({_NAMED_IN_GROUPS})"
    if name == "area_groups":
        return _IS_OTHER.format("group_code")
    if name.endswith("_notes") and "area_codes" in table.columns:
        return "list_has_all((select list(area_code) from other_areas), string_split(area_codes, ';'))"
    return _IS_OTHER.format("area_code::varchar") if "area_code" in table.columns else None


def left_out(connection: DuckDBPyConnection, tables: dict[str, Table], settings: Mapping[str, Any]) -> list[str]:
    """The empty tables, in a release that does without them."""
    return [name for name in tables if is_narrowed(settings) and not row_count(connection, name)]


def see_every_area(cursor: DuckDBPyConnection) -> DuckDBPyConnection:
    """For this cursor alone."""
    return cursor.execute("create temporary view areas as from all_areas")
