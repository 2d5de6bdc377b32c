"""The project's compiled models and data tests, run straight on DuckDB. Same logic, without dbt's time per node."""

import os
import runpy
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import duckdb
import pandas as pd
import pyarrow as pa

from harness import ROOT
from harness.compiled import compiled, parsed, selected
from harness.dbt_run import DATABASE, SEARCH_PATH
from popwarehouse.inputs.declared import TABLES
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.selection import absent_methods
from popwarehouse.inputs.sources import REPORTS, source_table
from popwarehouse.plugin import add_functions

Frames = Mapping[str, pd.DataFrame]
# Tests that run side by side already fill the cores.
_THREADS = 1 if "PYTEST_XDIST_WORKER" in os.environ else 2


@dataclass
class Warehouse:
    connection: duckdb.DuckDBPyConnection
    data_tests: dict[str, str]

    def query(self, sql: str) -> pd.DataFrame:
        return self.connection.sql(sql).df()

    def value(self, sql: str) -> Any:
        ((value,),) = self.connection.sql(sql).fetchall()
        return value

    def failing_tests(self) -> list[str]:
        return sorted(name for name, sql in self.data_tests.items() if self.connection.sql(sql).limit(1).fetchall())

    def failing_after(self, damage: str) -> list[str]:
        """The data tests that notice this SQL, which is then undone."""
        self.connection.execute(f"begin; {damage}")
        failing = self.failing_tests()
        self.connection.execute("rollback")
        return failing


@cache
def _source_names() -> dict[str, str]:
    return {name: source.name for name, source in parsed().sources.items()}


def _unchecked(frames: Frames, name: str) -> pa.Table:
    """A benchmark's own frames, already in the input's types."""
    if name in REPORTS:
        return REPORTS[name](SimpleNamespace(is_simulated=True, has=frames.__contains__, reading_notes=list))  # type: ignore[arg-type]
    schema = TABLES[name].schema
    if name not in frames:
        return schema.empty_table()
    rows = frames[name].assign(source_file=name, source_line=range(len(frames[name])))
    columns = [pa.array(rows[field.name]) if field.name in rows else pa.nulls(len(rows)) for field in schema]
    return pa.table(columns, names=schema.names).cast(schema)


def _loader(inputs: InputFolder | Frames, connection: duckdb.DuckDBPyConnection) -> Callable[[str], pa.Table]:
    if isinstance(inputs, InputFolder):
        return lambda name: source_table(inputs, name, connection)
    return lambda name: _unchecked(inputs, name)


def _declared(node: Any) -> dict[str, str]:
    return {column.name: str(duckdb.dtype(column.data_type)) for column in node.columns.values()}


def _create_empty(node: Any, connection: duckdb.DuckDBPyConnection) -> None:
    columns = ", ".join(f'"{name}" {kind}' for name, kind in _declared(node).items())
    connection.execute(f"create table {node.relation_name} ({columns})")


def _build(node: Any, code: str, connection: duckdb.DuckDBPyConnection) -> None:
    path = str(ROOT / node.original_file_path)
    if node.resource_type == "seed":
        connection.read_csv(path, dtype=node.config.column_types).create(f"{node.schema}.{node.name}")
    elif node.language == "sql":
        kind = "view" if node.config.materialized == "view" else "table"
        connection.execute(f"create {kind} {node.relation_name} as {code}")
    elif connection.table(node.config.meta["rows_from"]).limit(1).fetchall():
        connection.register("fitted", runpy.run_path(path)["model"](SimpleNamespace(ref=connection.table), connection))
        connection.execute(f"create table {node.relation_name} as from fitted")
    else:
        _create_empty(node, connection)
    if node.resource_type == "model" and node.config.contract.enforced:
        built = connection.table(node.relation_name)
        if wrong := _declared(node).items() ^ dict(zip(built.columns, map(str, built.types), strict=True)).items():
            raise TypeError(f"{node.name} breaks its contract: {sorted(wrong)}")
        # dbt lays out a contracted table as its YAML does.
        if built.columns != list(node.columns) and node.config.materialized == "table":
            names = ", ".join(f'"{name}"' for name in node.columns)
            connection.execute(
                f"create or replace table {node.relation_name} as select {names} from {node.relation_name}"
            )


def replay(
    select: str,
    inputs: Path | Frames,
    threads: int = _THREADS,
    *,
    damage: Mapping[str, str] | None = None,
    runs_absent: bool = False,
    **settings: object,
) -> Warehouse:
    """Build a dbt selection in memory. A folder is read and guarded as in a build; frames are taken as they are.

    As in `popwarehouse build`, the seams of methods with no input stand empty, unless `runs_absent` is set.
    `damage` gives SQL to run just after a model is built, to stand for a fault in that model.
    """
    connection = duckdb.connect(config={"threads": threads})
    connection.execute(f"attach ':memory:' as {DATABASE}; use {DATABASE}")
    for schema in ("inputs", "staging", "intermediate", "reference"):
        connection.execute(f"create schema {schema}")
    connection.execute(SEARCH_PATH)
    add_functions(connection)
    given = InputFolder(inputs) if isinstance(inputs, Path) else inputs
    has = given.has if isinstance(given, InputFolder) else given.__contains__
    absent = [] if runs_absent else absent_methods(has, settings)
    nodes, empty = selected(select, frozenset(absent), settings.get("apply_census_adjustment") is True)
    code = compiled([node.unique_id for node in nodes if getattr(node, "language", None) == "sql"], settings)
    for node in empty:
        _create_empty(node, connection)
    load, data_tests = _loader(given, connection), {}
    for node in nodes:
        for source in filter(None, map(_source_names().get, node.depends_on_nodes)):
            connection.register("loaded", load(source))
            connection.execute(f"create table inputs.{source} as from loaded")
            connection.execute(f"create view if not exists inputs.{source}_records as from inputs.{source}")
        if node.resource_type == "test":
            data_tests[node.name] = code[node.unique_id]
            continue
        try:
            _build(node, code.get(node.unique_id, ""), connection)
            connection.execute((damage or {}).get(node.name, ""))
        except duckdb.Error as error:
            error.add_note(f"in {node.name}")
            raise
    return Warehouse(connection, data_tests)
