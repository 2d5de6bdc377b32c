"""Two tables that say which release this is, and which of its tables have rows."""

from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.sql import row_count

_RELEASE = {"release": ("Number of this release.", "count")}
TABLES = {
    "release_info": Table(
        "One row, for this release.",
        ["release"],
        _RELEASE
        | {
            "previous_release": ("The one that it follows. Null for the first.", "count"),
            "format_version": ("Version of the release's layout.", "count"),
            "content": ("A hash of its inputs, settings and marts.", "code"),
        },
    ),
    "catalogue": Table(
        "One row per table in this release. A method with no inputs leaves its tables empty.",
        ["table_name"],
        {
            "table_name": ("Name of the table.", "label"),
            "kind": ("fact, dimension, bridge, mart, own_model or release.", "label"),
            "subject": ("population, migration, labour or census. Null for a table that serves them all.", "label"),
            "row_count": ("How many rows it has.", "count"),
            "has_rows": ("Whether it has any.", "flag"),
            "primary_key": ("The columns that identify a row.", "text"),
            "foreign_keys": (
                "For a fact or a bridge, each column and the dimension's column that it joins to.",
                "text",
            ),
            "description": ("What a row is.", "text"),
        }
        | _RELEASE,
    ),
}
_SUBJECTS = ("population", "migration", "labour", "census")


def _kind(name: str, table: Table) -> str:
    if table.is_users_own:
        return "own_model"
    return (
        "mart"
        if table.subjects
        else {"fact": "fact", "dim": "dimension", "bridge": "bridge"}.get(name.split("_")[0], "release")
    )


def add_catalogue(connection: DuckDBPyConnection, tables: dict[str, Table], facts: dict[str, Any]) -> None:
    connection.execute(
        "create table release_info as select ?::integer as release, ?::integer as previous_release, "
        "?::integer as format_version, ? as content",
        [facts[column] for column in TABLES["release_info"].columns],
    )
    listed = tables | TABLES
    entries = [
        {
            "table_name": name,
            "kind": _kind(name, table),
            "subject": next((word for word in name.split("_") if word in _SUBJECTS and not table.is_users_own), None),
            "row_count": (rows := len(listed) if name == "catalogue" else row_count(connection, name)),
            "has_rows": rows > 0,
            "primary_key": ", ".join(table.key),
            "foreign_keys": ", ".join(f"{column} = {target}" for column, target in table.references.items()) or None,
            "description": table.description,
        }
        for name, table in sorted(listed.items())
    ]
    connection.register("entries", pa.Table.from_pylist(entries))
    connection.execute(f"create table catalogue as select *, {facts['release']}::integer as release from entries")
