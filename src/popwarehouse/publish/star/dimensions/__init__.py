"""One row for every area, period, age and nationality that any released table names.

A dimension's YAML lists the columns that hold its codes, and its SQL gets every code in them as `used`.
"""

from collections.abc import Sequence

import pyarrow as pa
from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.labels import label
from popwarehouse.publish.sql import read_yaml, render, row_count

_DIMENSIONS = ("dim_area", "dim_period", "dim_age", "dim_nationality", "dim_scenario")
_FEWEST_LEVELS = 3


def add_dimensions(
    connection: DuckDBPyConnection, tables: dict[str, Table], names: Sequence[str] = _DIMENSIONS
) -> dict[str, Table]:
    ((deepest,),) = connection.execute("""
        select coalesce(max(level + (area_code in (select parent_code from small_areas))::integer), 0) from areas
    """).fetchall()
    levels = range(max(deepest + 1, _FEWEST_LEVELS))
    # The calendar has periods that no figure is about.
    filled = {name: table for name, table in tables.items() if name != "periods" and row_count(connection, name)}
    connection.execute(render("star/dimensions/macros.sql"))
    dimensions = {}
    for name in names:
        about = read_yaml(render(f"star/dimensions/{name}.yml", levels=levels))
        used = _used_codes(filled, about["codes_in"], about.get("code_type", "varchar"))
        if about.get("is_labelled"):
            used = _with_labels(connection, used)
        connection.execute(f"create table {name} as {render(f'star/dimensions/{name}.sql', used=used, levels=levels)}")
        columns = {column: (each["description"], each["unit"]) for column, each in about["columns"].items()}
        dimensions[name] = Table(about["description"], [about["key"]], columns)
    return dimensions


def _used_codes(tables: dict[str, Table], columns: list[str], kind: str) -> str:
    queries = [
        f"select try_cast(code as {kind}) from (select distinct {column} as code from {name})"
        for name, table in tables.items()
        for column in columns
        if column in table.columns
    ]
    return f"from ({' union '.join([f'select null::{kind} as code', *queries])}) where code is not null"


def _with_labels(connection: DuckDBPyConnection, used: str) -> str:
    """The codes with the words that the report has for them."""
    codes = [code for (code,) in connection.execute(used).fetchall()]
    columns = [pa.array(each, pa.string()) for each in (codes, map(label, codes))]
    connection.register("labels", pa.table(columns, ["code", "label"]))
    return "from labels"
