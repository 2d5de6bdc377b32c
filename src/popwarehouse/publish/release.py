"""From a warehouse to a release."""

import hashlib
import json
import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb
from xlsxwriter.exceptions import FileCreateError

from popwarehouse.inputs.files.hashes import file_hash
from popwarehouse.publish import FORMAT_VERSION, ReleaseError, notes, revisions, scope
from popwarehouse.publish.base_label import with_base_label
from popwarehouse.publish.build import Build, Table, destination, load_build
from popwarehouse.publish.disclosure import control
from popwarehouse.publish.disclosure.history import History, ledger_of
from popwarehouse.publish.format_1_marts import with_later_columns
from popwarehouse.publish.formats import files
from popwarehouse.publish.formats.side_by_side import side_by_side
from popwarehouse.publish.formats.workbook import write_workbook
from popwarehouse.publish.report.page import write_page
from popwarehouse.publish.sql import row_count
from popwarehouse.publish.star import catalogue
from popwarehouse.publish.star.bridge import add_bridge
from popwarehouse.publish.star.derived import add_derived_fact
from popwarehouse.publish.star.dimensions import add_dimensions
from popwarehouse.publish.star.facts import add_facts
from popwarehouse.publish.store import MANIFEST, Store
from popwarehouse.publish.today import for_manifest


def publish(
    warehouse: Path, folder: Path, inputs: Path | None = None, target: str | None = None
) -> tuple[Path, dict[str, Any], bool]:
    """The link to the release, its manifest, and whether it is new. A build that changed nothing makes no new release."""
    folder, target = destination(warehouse, folder, target)
    store, memory = Store(folder), os.environ.get("POPWAREHOUSE_MEMORY_LIMIT") or "80%"
    try:
        # One thread keeps rows, and so the files' bytes, the same on every machine.
        with (
            store.locked(),
            # What spills from memory has had no disclosure control, so it is kept away from the releases.
            TemporaryDirectory() as spill,
            duckdb.connect(config={"threads": 1, "temp_directory": spill, "memory_limit": memory}) as connection,
        ):
            build = load_build(connection, warehouse, inputs, target)
            releases = store.releases()
            earlier = [
                path for path, manifest in releases.items() if manifest["data_origin"] == build.facts["data_origin"]
            ]
            history = History({path: releases[path] for path in earlier}, ledger_of(warehouse))
            build = _prepare(connection, build, store.draft, history)
            if earlier and releases[earlier[-1]]["content"] == build.facts["content"]:
                return store.point_to(earlier[-1]), releases[earlier[-1]], False
            number = max((int(path.name) for path in releases), default=0) + 1
            manifest = _write(connection, _add_tables(connection, build, number, earlier), store.draft)
            if manifest["suppressed_rows"]:
                history.record(connection, manifest["content"])
            return store.point_to(store.commit(number)), manifest, True
    except (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException, FileCreateError) as error:
        raise ReleaseError(
            f"The release could not be written to {folder} ({error}). Earlier releases are unchanged"
        ) from None


def _prepare(connection: duckdb.DuckDBPyConnection, build: Build, draft: Path, history: History) -> Build:
    """Apply disclosure control, and name the outcome by its content."""
    tables, suppressed = control(connection, with_later_columns(connection, build.tables), build.settings, history)
    scope.narrow(connection, tables, build.settings)
    suppressed = {name: rows for name in suppressed if (rows := row_count(connection, name, "is_suppressed"))}
    tables = with_base_label(connection, tables, build.settings)
    # Only now, because the notes repeat messages that may have quoted small counts.
    remarks = notes.status_notes(connection, build.tables)
    notes.add_notes(connection, remarks, suppressed)
    empty = scope.left_out(connection, tables, build.settings)
    jobs = [partial(_hashed_parquet, name=name, draft=draft) for name in tables if name not in empty]
    hashes = side_by_side(connection, jobs)
    # Which tests ran depends on the selection, and says nothing of the figures.
    facts = {name: value for name, value in build.facts.items() if name != "tests"}
    content = hashlib.sha256(json.dumps([FORMAT_VERSION, facts, hashes], sort_keys=True).encode()).hexdigest()
    return replace(build, tables=tables, facts=build.facts | {"suppressed_rows": suppressed, "content": content})


def _hashed_parquet(connection: duckdb.DuckDBPyConnection, name: str, draft: Path) -> str:
    return file_hash(files.write_parquet(connection, name, draft))


def _add_tables(connection: duckdb.DuckDBPyConnection, build: Build, number: int, earlier: list[Path]) -> Build:
    """The revisions, the star schema and the catalogue, which are all made from the marts as released."""
    revisions.add_revisions(connection, build.tables, earlier)
    previous = int(earlier[-1].name) if earlier else None
    facts = {"format_version": FORMAT_VERSION, "release": number, "previous_release": previous} | build.facts
    star = add_facts(connection) | add_derived_fact(connection, build.tables)
    added = (
        {"production_notes": notes.TABLE} | revisions.TABLES | add_dimensions(connection, build.tables | star) | star
    )
    added = with_base_label(connection, added | add_bridge(connection), build.settings)
    catalogue.add_catalogue(connection, _released(connection, build.tables | added, build), facts)
    added |= catalogue.TABLES
    for name, table in added.items():
        connection.execute(f"alter table {name} add column data_origin varchar default '{build.facts['data_origin']}'")
        added[name] = replace(
            table, columns=table.columns | {"data_origin": build.tables["build_status"].columns["data_origin"]}
        )
    return replace(build, tables=build.tables | added, facts=facts)


def _released(connection: duckdb.DuckDBPyConnection, tables: dict[str, Table], build: Build) -> dict[str, Table]:
    empty = scope.left_out(connection, tables, build.settings)
    return {name: table for name, table in tables.items() if name not in empty}


def _write(connection: duckdb.DuckDBPyConnection, build: Build, draft: Path) -> dict[str, Any]:
    tables = _released(connection, build.tables, build)
    rows = {name: row_count(connection, name) for name in tables}
    write_csv = partial(files.write_csv, folder=draft, has_dim_age=True, fits_excel=scope.is_narrowed(build.settings))
    largest_first = sorted(rows, key=lambda name: -rows[name])
    unwritten = [name for name in largest_first if not (draft / "parquet" / f"{name}.parquet").exists()]
    _, main_points, *_ = side_by_side(
        connection,
        [
            partial(files.write_database, tables=tables, folder=draft),
            lambda cursor: write_page(scope.see_every_area(cursor), build, draft / "report.html"),
            lambda cursor: write_workbook(scope.see_every_area(cursor), build, draft / "tables.xlsx"),
            *(partial(write_csv, name=name) for name in largest_first),
            *(partial(files.write_parquet, name=name, folder=draft) for name in unwritten),
        ],
    )
    written = sorted(path for path in draft.rglob("*") if path.is_file())
    manifest = build.facts | {
        **for_manifest(main_points),
        "tables": {name: _described(table) | {"rows": rows[name]} for name, table in tables.items()},
        "files": {path.relative_to(draft).as_posix(): file_hash(path) for path in written},
    }
    if empty := [connection.table(name) for name in build.tables if name not in tables]:
        manifest["empty_tables"] = {
            each.alias: dict(zip(each.columns, map(str, each.types), strict=True)) for each in empty
        }
    (draft / MANIFEST).write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
    return manifest


def _described(table: Table) -> dict[str, Any]:
    return {name: value for name, value in vars(table).items() if name != "disclosure"}
