"""Whether the warehouse's file can be used. DuckDB lets one process at a time write to it."""

import re
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from popwarehouse.orchestration import Refusal

# The first is how Linux and macOS say it, and the others how Windows does.
_IS_LOCKED = re.compile("Could not set lock|File is already open|being used by another process")
# DuckDB names a database after its file, and cannot tell it from a schema of that name.
_TAKEN_NAMES = ("inputs", "staging", "intermediate", "main", "system", "temp")


def check_name(database: str, schema: str) -> None:
    if schema == "main" and database.lower() in _TAKEN_NAMES:
        raise Refusal(f"The warehouse's file cannot be named {database}, since DuckDB would confuse it with a schema.")


def claim(path: str, config: dict[str, Any]) -> DuckDBPyConnection:
    """Open the warehouse just ahead of dbt, which would answer a lock with a traceback."""
    try:
        return duckdb.connect(path, config=config)
    except duckdb.IOException as error:
        if not _IS_LOCKED.search(str(error)):
            raise
        holder = re.search(r"PID (\d+)", str(error))
        raise Refusal(
            f"{path} is locked by another build or program{f' (process {holder[1]})' if holder else ''}, "
            "so try again once that has finished or been closed."
        ) from None
