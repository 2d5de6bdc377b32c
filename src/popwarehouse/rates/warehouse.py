"""The last build, open to the project's macros without dbt."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from popwarehouse.inputs.files.databases import quoted
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.build import last_run
from popwarehouse.runtime.project import macro_environment

_LAYERS = {"int": "intermediate", "stg": "staging", "area_successors": "reference"}


class _Relation:
    """As much of dbt's relation as the macros use."""

    def __init__(self, warehouse: "Warehouse", name: str) -> None:
        self.warehouse, self.identifier = warehouse, name

    def incorporate(self, path: dict[str, str]) -> "_Relation":
        return _Relation(self.warehouse, path["identifier"])

    def __str__(self) -> str:
        if found := self.warehouse.find(self.identifier):
            return found
        raise ReleaseError(f"The last build has no table {self.identifier}; run popwarehouse build")


class Warehouse:
    def __init__(self, connection: duckdb.DuckDBPyConnection, run: dict[str, Any]) -> None:
        self.connection, self.run = connection, run
        self.covered = pd.DataFrame()
        """The areas and years that the table `sources` was made for."""
        self._tables = connection.execute(
            "select table_name, table_schema from information_schema.tables where table_catalog = ?", [run["database"]]
        ).fetchall()
        self._jinja = macro_environment(
            execute=True,
            ref=lambda name: _Relation(self, name),
            load_relation=lambda relation: self.find(relation.identifier),
        )

    def find(self, name: str) -> str | None:
        """Targets that share a file have a prefix on each schema. A project with its own names has each table once."""
        layer = _LAYERS.get(name) or _LAYERS.get(name.partition("_")[0], "main")
        own = self.run["schema"].removesuffix("inputs") + layer
        schemas = [schema for table, schema in self._tables if table == name]
        if own not in schemas and (len(schemas) != 1 or (schemas[0].endswith(layer) and self.run["has_other_targets"])):
            return None
        return quoted(self.run["database"], own if own in schemas else schemas[0], name)

    def rows(self, sql: str, **values: Any) -> pd.DataFrame:
        return self.connection.sql(self._jinja.from_string(sql).render(values)).df()

    @cached_property
    def top_age(self) -> int:
        return int(self.rows("select min(top_age) from {{ ref('int_mid_year_totals') }}").iloc[0, 0])

    def put(self, **tables: pd.DataFrame | None) -> None:
        for name, frame in tables.items():
            if frame is not None:
                self.connection.register("frame", frame)
                self.connection.execute(f"create or replace table {name} as from frame").unregister("frame")

    def run_file(self, name: str, **values: Any) -> None:
        sql = Path(__file__).with_name(f"{name}.sql").read_text(encoding="utf-8")
        self.connection.execute(self._jinja.from_string(sql).render(values))


@contextmanager
def open_warehouse(path: Path, target: str | None) -> Iterator[Warehouse]:
    with duckdb.connect() as connection, last_run(connection, path, target) as run:
        connection.execute("set enable_progress_bar = false")
        yield Warehouse(connection, run)
