"""A release of any format, opened with the tables and columns that today's would have."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from popwarehouse.inputs.records.raw import literal
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.small_areas import list_codes
from popwarehouse.publish.format_1_marts import add_stand_ins, lacks_later_columns, with_later_columns
from popwarehouse.publish.sql import render
from popwarehouse.publish.star.dimensions import add_dimensions
from popwarehouse.publish.store import MANIFEST, read_manifest

# Naming a file costs a read of its footer, and most of a release is about other subjects.
_WANTED = (
    "area",
    "small_area",
    "population_",
    "derived_forecasts",
    "quality_findings",
    "migration_headline",
    "dim_area",
)


def find_release(folder: Path) -> Path:
    """The folder may be a release, or hold them. The link is followed once, so a later build cannot mix two releases."""
    pointer = folder / "current.txt"
    named = [folder / pointer.read_text(encoding="utf-8").strip()] if pointer.is_file() else []
    for release in (folder, *named, folder / "current"):
        if (release / MANIFEST).is_file():
            return release.resolve()
    raise ReleaseError(f"There is no release in {folder}; run popwarehouse build first, or name its folder with --from")


@contextmanager
def opened(release: Path) -> Iterator[tuple[duckdb.DuckDBPyConnection, dict[str, Any]]]:
    manifest = read_manifest(release)
    try:
        # One thread keeps sums, and so the workbook's bytes, the same on every machine.
        with duckdb.connect(config={"threads": 1}) as connection:
            _load(connection, release, manifest)
            yield connection, manifest
    except (duckdb.IOException, duckdb.InvalidInputException, duckdb.CatalogException) as error:
        raise ReleaseError(
            f"{release} cannot be read ({str(error).splitlines()[0]}); restore it, or publish again"
        ) from None


def _load(connection: duckdb.DuckDBPyConnection, release: Path, manifest: dict[str, Any]) -> None:
    tables = {
        name: Table(about["description"], about["key"], about["columns"])
        for name, about in manifest["tables"].items()
        if name.startswith(_WANTED) and not about.get("is_users_own")
    }
    if "dim_area" in tables and "area_label" not in tables["dim_area"].columns:
        del tables["dim_area"]
    for name, table in tables.items():
        kind = "table" if lacks_later_columns(name, table) else "view"
        connection.execute(
            f"create {kind} {name} as from read_parquet({literal(release / 'parquet' / f'{name}.parquet')})"
        )
    with_later_columns(connection, tables)
    empty = {name: kinds for name, kinds in manifest.get("empty_tables", {}).items() if name.startswith(_WANTED)}
    for name, kinds in empty.items():
        columns = ", ".join(f'null::{kind} as "{column}"' for column, kind in kinds.items())
        connection.execute(f"create view {name} as select {columns} where false")
    add_stand_ins(connection, [*tables, *empty])
    list_codes(connection, [*tables, *empty])
    if "dim_area" not in tables:
        add_dimensions(connection, tables, ["dim_area"])
    connection.execute(render("formats/sheets/shared.sql"))
    members = render("members.sql", name="(from dim_area where level is not null)")
    connection.execute(f"create temporary table members as {members}")
