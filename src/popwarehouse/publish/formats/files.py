"""A release's tables as Parquet, CSV and a DuckDB file."""

import re
from collections.abc import Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from popwarehouse.inputs.records.raw import literal
from popwarehouse.publish.build import Table
from popwarehouse.publish.sql import row_count

DATABASE = "release.duckdb"
# BI drivers lag behind DuckDB, and the oldest stable format opens in all of them.
_STORAGE_VERSION = "v1.0.0"
_FORMULA_START = r"^(\s*[=+\-@]|[\t\r])"
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)"
_DATE_LIKE = rf"(?i)^(\d{{1,2}}[-/]\d{{1,2}}([-/]\d{{2,4}})?|\d{{1,2}}[-/ ]?{_MONTH}|{_MONTH}[-/ ]?\d{{1,2}})$"
_AGE_RANGE = r"^\d{1,3}-\d{1,3}$"
_HOLDS_AGES = re.compile(r"(.*_)?(ages?|band)(_.*)?|category|breakdown")
_MANY_ROWS = 20_000
MOST_ROWS_IN_EXCEL = 2**20 - 1
"""Below the headings."""
# DuckDB enforces a key with an index that it holds in memory. A larger fact's keys are in the catalogue only.
_MOST_ROWS_WITH_KEYS = 1_000_000


def write_parquet(connection: DuckDBPyConnection, name: str, folder: Path) -> Path:
    path = folder / "parquet" / f"{name}.parquet"
    path.parent.mkdir(exist_ok=True)
    connection.execute(f"copy {name} to {literal(path)} (format parquet)")
    return path


def write_csv(
    connection: DuckDBPyConnection, name: str, folder: Path, *, has_dim_age: bool = False, fits_excel: bool = False
) -> None:
    """No part of a divided table has the table's own name, under which it would pass for the whole."""
    (folder / "csv").mkdir(exist_ok=True)
    starts = range(0, row_count(connection, name), MOST_ROWS_IN_EXCEL)
    parts = {
        f"{name}_part_{at}_of_{len(starts)}": f"limit {starts.step} offset {start}"
        for at, start in enumerate(starts, 1)
    }
    for file, rows in parts.items() if fits_excel and len(parts) > 1 else [(name, "")]:
        copy_to_csv(connection, name, folder / "csv" / f"{file}.csv", has_dim_age=has_dim_age, limit=rows)


def copy_to_csv(
    connection: DuckDBPyConnection, name: str, path: Path, *, has_dim_age: bool = False, limit: str = ""
) -> None:
    """Text that a spreadsheet would run as a formula, or take for a date, is written so that it stays text."""
    table = connection.table(name)
    texts = [column for column, kind in zip(table.columns, table.types, strict=True) if str(kind) == "VARCHAR"]
    if not (rows := row_count(connection, name)) or rows > _MANY_ROWS:
        texts = [column for column in texts if rows and _needs_change(connection, name, column)]
    written = {column: _as_text(column, _spelt_out(connection, name, column, has_dim_age)) for column in texts}
    columns = [f'{written[column]} as "{column}"' if column in texts else f'"{column}"' for column in table.columns]
    connection.execute(f"copy (select {', '.join(columns)} from {name} {limit}) to {literal(path)} (format csv)")


def _spelt_out(connection: DuckDBPyConnection, name: str, column: str, has_dim_age: bool) -> list[str]:
    """Labels such as "1-4 years" that are in use already, so that "1-4" cannot be written as one of them."""
    if not _HOLDS_AGES.fullmatch(column):
        return []
    labels = f'select "{column}" as label from {name}'
    if has_dim_age:
        labels += " union all select age_group from dim_age"
    return [
        label
        for (label,) in connection.sql(f"select distinct * from ({labels}) where label like '%-% years'").fetchall()
    ]


def _as_text(column: str, taken: Sequence[str] = ()) -> str:
    text = f'"{column}"'
    if _HOLDS_AGES.fullmatch(column):
        spelt_out = f"regexp_replace({text}, {literal(_AGE_RANGE)}, '\\0 years')"
        text = f"if({spelt_out} in ({', '.join(map(literal, taken))}), {text}, {spelt_out})" if taken else spelt_out
    return f"regexp_replace({text}, {literal(f'{_FORMULA_START}|{_DATE_LIKE}')}, '''\\0')"


def _needs_change(connection: DuckDBPyConnection, name: str, column: str) -> bool:
    values = f'select distinct "{column}" from {name} offset 0'
    return bool(connection.sql(f'from ({values}) where {_as_text(column)} <> "{column}" limit 1').fetchall())


def column_comment(description: str, unit: str) -> str:
    return f"{description} Unit: {unit}."


def write_database(connection: DuckDBPyConnection, tables: dict[str, Table], folder: Path) -> None:
    # Whether text gets this compression rests on a random sample, which would make the file's bytes vary.
    connection.execute("set disabled_compression_methods = 'fsst'")
    connection.execute(f"attach {literal(folder / DATABASE)} as released (storage_version '{_STORAGE_VERSION}'); begin")
    dimensions = {target.split(".")[0] for table in tables.values() for target in table.references.values()}
    for name, table in tables.items():
        rows, count = connection.table(name), row_count(connection, name)
        columns = [f'"{column}" {kind}' for column, kind in zip(rows.columns, rows.types, strict=True)]
        if name in dimensions or (table.references and count <= _MOST_ROWS_WITH_KEYS):
            columns.append(f"primary key ({', '.join(table.key)})")
            columns += [
                f"foreign key ({column}) references {target.replace('.', ' (')})"
                for column, target in table.references.items()
            ]
        comments = [
            f'comment on column {name}."{column}" is {literal(column_comment(*about))}'
            for column, about in table.columns.items()
        ]
        statements = [
            f"use released; create table {name} ({', '.join(columns)})",
            f"comment on table {name} is {literal(table.description)}",
            *comments,
            f"use memory; insert into released.{name} from {name}",
        ]
        connection.execute("; ".join(statements))
        # Large tables that share a commit are written in no fixed order.
        if count > _MANY_ROWS:
            connection.execute("commit; begin")
    connection.execute("commit; checkpoint released; detach released")
