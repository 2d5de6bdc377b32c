"""What earlier releases hid and showed, as far as it is still true.

To tell whether a hidden value still stands, it has to be kept. Even a hash of a small count can be reversed by trying each
one, so the values are kept in a ledger beside the warehouse, which holds them anyway, and never with the releases.
"""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from popwarehouse.inputs.records.raw import literal
from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.cells import Cells, Numbers
from popwarehouse.publish.sql import parquet_file

_NO_ENTRIES = "select '' as mart, '' as measure, '' as figure, 0::double as value where false"


def ledger_of(warehouse: Path) -> Path:
    return warehouse.with_name(f"{warehouse.name}.suppressed")


def _figure(table: Table) -> str:
    return f"cast(to_json(struct_pack({', '.join(table.key)})) as varchar)"


@dataclass(frozen=True)
class History:
    releases: dict[Path, dict[str, Any]]
    """Earlier releases and their manifests."""
    ledger: Path

    def still_hidden(self, cells: Cells, tables: dict[str, Table]) -> Numbers:
        """Cells that a release hid, and that have since moved by less than half a person."""
        entries = [_NO_ENTRIES]
        for release, manifest in self.releases.items():
            if manifest.get("suppressed_rows"):
                entries.append(self._entries(cells, tables, release))
        cells.connection.execute(f"create temporary table once_hidden as {' union '.join(entries)}")
        columns = cells.connection.sql("select distinct mart, measure from once_hidden").fetchall()
        return cells.numbers(
            f"""
                from ({_keyed(cells, tables[name], name, column)}) as now semi join once_hidden as past
                on (past.mart, past.measure) = ('{name}', '{column}') and past.figure = now.figure
                and abs(past.value - now.value) < 0.5
            """
            for name, column in columns
            if (name, column) in cells.columns
        )

    def already_shown(self, cells: Cells, tables: dict[str, Table], among: Numbers) -> Numbers:
        """Cells that a release showed as they would be shown now."""
        queries = []
        for name, column in cells.by_column(among):
            shown = [
                f"select {_figure(tables[name])} as figure, {column} as value, {max(base, 1) / 2} as reach from {rows}"
                for rows, manifest in self._files(tables[name], name, column, self.releases)
                for base in [manifest["settings"]["release_rounding"] * (tables[name].columns[column][1] == "people")]
            ]
            if shown:
                queries.append(f"""
                    from ({_keyed(cells, tables[name], name, column)}) as now semi join ({" union all ".join(shown)}) as past
                    on past.figure = now.figure and abs(past.value - now.value) <= past.reach
                """)
        return cells.numbers(queries)

    def record(self, connection: duckdb.DuckDBPyConnection, content: str, entries: str = "from now_hidden") -> None:
        """Keep a release's hidden values. Without them, its cells just stay hidden for longer."""
        path = self.ledger / f"{content}.parquet"
        try:
            self.ledger.mkdir(mode=0o700, exist_ok=True)
            (self.ledger / ".gitignore").write_text("*\n")
            connection.execute(f"copy ({entries}) to {literal(path.with_suffix('.part'))} (format parquet)")
            path.with_suffix(".part").replace(path)
        except (OSError, duckdb.IOException) as error:
            logging.getLogger(__name__).warning(
                f"{self.ledger} cannot be written, so suppressed figures stay so if they change ({error})"
            )

    def _entries(self, cells: Cells, tables: dict[str, Table], release: Path) -> str:
        """A release that has no ledger is taken to have hidden today's values."""
        manifest = self.releases[release]
        path = self.ledger / f"{manifest['content']}.parquet"
        try:
            cells.connection.execute(f"select sum(value) from {parquet_file(path)}")
            return f"from {parquet_file(path)}"
        except duckdb.Error:
            pass
        # With no threshold, population figures were hidden only as single ages, which the user may since have asked for.
        names = [
            name
            for name in manifest["suppressed_rows"]
            if manifest["settings"]["release_threshold"] or not name.startswith("population_")
        ]
        entries = [
            f"""
                select '{name}', '{column}', figure, value from ({_keyed(cells, tables[name], name, column)})
                where figure in (select {_figure(tables[name])} from {rows} where is_suppressed and {column} is null)
            """
            for name, column in cells.columns
            if name in names
            for rows, _ in self._files(tables[name], name, column, {release: manifest})
        ]
        self.record(cells.connection, manifest["content"], " union all ".join([_NO_ENTRIES, *entries]))
        return f"({' union all '.join([_NO_ENTRIES, *entries])})"

    @staticmethod
    def _files(
        table: Table, name: str, column: str, releases: dict[Path, dict[str, Any]]
    ) -> Iterator[tuple[str, dict[str, Any]]]:
        for release, manifest in releases.items():
            then = manifest.get("tables", {}).get(name, {"columns": {}})
            path = release / "parquet" / f"{name}.parquet"
            if column in table.columns and {column, *table.key} <= set(then["columns"]) and path.exists():
                yield parquet_file(path), manifest


def _keyed(cells: Cells, table: Table, name: str, column: str, where: str = "true") -> str:
    return cells.select(name, column, where, f"{_figure(table)} as figure")


def note_hidden(cells: Cells, tables: dict[str, Table], hidden: Numbers) -> None:
    """Put the values that are about to be blanked in `now_hidden`, for `History.record`."""
    entries = [
        f"select '{name}', '{column}', figure, value from ({_keyed(cells, tables[name], name, column)}) "
        "where cell in (from hidden_cells)"
        for name, column in cells.by_column(hidden)
    ]
    cells.connection.register("hidden_cells", pd.DataFrame({"cell": hidden}))
    cells.connection.execute(f"create temporary table now_hidden as {' union all '.join([_NO_ENTRIES, *entries])}")
