"""What a warehouse remembers of each target's inputs, and so which folder a command may read."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.assembly.inventory import SIMULATED_MARKER
from popwarehouse.orchestration import Refusal
from popwarehouse.orchestration.invocation import Invocation

PLAIN_SCHEMA = "inputs"
_REQUEST = "dbt build --vars '{replace_with_simulated: true}'"


@dataclass(frozen=True)
class Memory:
    is_simulated: bool
    folder: Path | None = None
    """None for the default simulated country, and where a warehouse from version 0.1.0 has lost it."""


def first_row(connection: DuckDBPyConnection, schema: str, table: str) -> dict[str, Any]:
    """Empty if there is no such table. Columns go by name, since older warehouses have fewer."""
    try:
        rows = connection.sql(f'from "{schema}".{table} limit 1')
    except (duckdb.CatalogException, duckdb.BinderException):
        return {}
    return next((dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()), {})


def input_schemas(connection: DuckDBPyConnection) -> list[str]:
    """One for each target that has built in this database."""
    query = """
        select schema_name from duckdb_tables()
        where database_name = current_database() and table_name = 'build_record' and schema_name like '%inputs'
        order by all
    """
    return [schema for (schema,) in connection.sql(query).fetchall()]


def is_simulated(folder: Path | None) -> bool:
    return folder is None or (folder / SIMULATED_MARKER).exists()


def recall(connection: DuckDBPyConnection, schema: str, invocation: Invocation) -> Memory | None:
    """None until the target has been built."""
    if memory := _stored(connection, schema, invocation.warehouse):
        return memory
    # Version 0.1.0 kept one memory for all targets, but each target's marts say what they hold.
    if origin := first_row(connection, invocation.marts_schema, "build_status").get("data_origin"):
        shared = _stored(connection, PLAIN_SCHEMA, invocation.warehouse)
        own = Memory(origin == "simulated")
        return shared if shared and shared.is_simulated == own.is_simulated else own
    return None


def _stored(connection: DuckDBPyConnection, schema: str, warehouse: Path) -> Memory | None:
    row = first_row(connection, schema, "last_origin")
    if not row:
        return None
    memory = Memory(row["is_simulated"])
    if "folder" not in row:
        # Version 0.1.0 recorded the folder only for a whole build, and named the default country's like any other.
        started = first_row(connection, schema, "build_record").get("inputs")
        folder = Path(json.loads(started)["folder"]) if started else None
        return (
            memory
            if folder and folder.parent.name == "simulated" and memory.is_simulated
            else replace(memory, folder=folder)
        )
    # A project that was moved or copied whole means its own folder, not the original's.
    if row["folder_from_warehouse"] and (beside := warehouse.parent / row["folder_from_warehouse"]).is_dir():
        return replace(memory, folder=beside)
    return replace(memory, folder=Path(row["folder"]) if row["folder"] else None)


def remember(connection: DuckDBPyConnection, schema: str, invocation: Invocation, memory: Memory) -> None:
    # Links stay unresolved, so that a folder such as `latest` follows its link.
    whole, home = memory.folder and memory.folder.absolute(), invocation.warehouse.parent
    beside = whole.relative_to(home).as_posix() if whole and whole.is_relative_to(home) else None
    connection.execute(f"create schema if not exists {schema}")
    connection.execute(
        f"""
        create or replace table {schema}.last_origin as
        select ?::boolean as is_simulated, ?::varchar as folder, ?::varchar as folder_from_warehouse
        """,
        [memory.is_simulated, whole and str(whole), beside],
    )


def choose_folder(connection: DuckDBPyConnection, schema: str, invocation: Invocation) -> Path | None:
    """The folder to read, or None for the default simulated country."""
    memory, named = recall(connection, schema, invocation), invocation.named_folder
    if memory and not invocation.builds_models:
        # Any other folder's rows would lie beside those that the marts were built from.
        return _remembered(memory)
    if invocation.replace_with_simulated:
        if not is_simulated(named):
            raise Refusal(
                f"replace_with_simulated is set, but the input folder {named} is not simulated; drop one of them."
            )
        return named
    folder = named or invocation.project_folder
    if folder is None and (known := memory or _stored(connection, PLAIN_SCHEMA, invocation.warehouse)):
        return _remembered(known)
    if memory and not memory.is_simulated and is_simulated(folder):
        raise Refusal(
            f"This warehouse holds real data, and {folder} is simulated. To replace the real data, run {_REQUEST}"
        )
    return folder


def _remembered(memory: Memory) -> Path | None:
    if memory.is_simulated:
        return memory.folder if is_simulated(memory.folder) else None
    if memory.folder is None:
        problem = "does not record its folder"
    elif not memory.folder.is_dir():
        problem = f"its folder {memory.folder} is gone"
    elif is_simulated(memory.folder):
        problem = f"its folder {memory.folder} is now simulated"
    else:
        return memory.folder
    raise Refusal(
        f"This warehouse holds real data, but {problem}. Build with the folder in POPWAREHOUSE_INPUTS or the var "
        f"input_folder. To replace the real data instead, run {_REQUEST}"
    )
