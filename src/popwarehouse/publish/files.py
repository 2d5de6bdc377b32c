"""A release's tables as Parquet, CSV and a DuckDB file."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from popwarehouse.inputs.records.raw import literal
from popwarehouse.publish.build import Table

DATABASE = "release.duckdb"
# BI drivers lag behind DuckDB, and the oldest stable format opens in all of them.
_STORAGE_VERSION = "v1.0.0"
_FORMULA_START = r"^(\s*[=+\-@]|[\t\r])"


def write_parquet(connection: DuckDBPyConnection, name: str, folder: Path) -> Path:
    path = folder / "parquet" / f"{name}.parquet"
    path.parent.mkdir(exist_ok=True)
    connection.execute(f"copy {name} to {literal(path)} (format parquet)")
    return path


def write_csv(connection: DuckDBPyConnection, name: str, folder: Path) -> None:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    table = connection.table(name)
    columns = [
        f"regexp_replace({column}, {literal(_FORMULA_START)}, '''\\1') as {column}" if kind == "VARCHAR" else column
        for column, kind in zip((f'"{column}"' for column in table.columns), map(str, table.types), strict=True)
    ]
    (folder / "csv").mkdir(exist_ok=True)
    connection.execute(
        f"copy (select {', '.join(columns)} from {name}) to {literal(folder / 'csv' / f'{name}.csv')} (format csv)"
    )


def column_comment(description: str, unit: str) -> str:
    return f"{description} Unit: {unit}."


def write_database(connection: DuckDBPyConnection, tables: dict[str, Table], folder: Path) -> None:
    # Whether text gets this compression rests on a random sample, which would make the file's bytes vary.
    connection.execute("set disabled_compression_methods = 'fsst'")
    connection.execute(f"attach {literal(folder / DATABASE)} as released (storage_version '{_STORAGE_VERSION}'); begin")
    for name, table in tables.items():
        connection.execute(f"create table released.{name} as from {name}")
        connection.execute(f"comment on table released.{name} is {literal(table.description)}")
        for column, (description, unit) in table.columns.items():
            connection.execute(
                f'comment on column released.{name}."{column}" is {literal(column_comment(description, unit))}'
            )
    connection.execute("commit; checkpoint released; detach released")
