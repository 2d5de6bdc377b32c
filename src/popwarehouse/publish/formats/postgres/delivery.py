"""A whole release into a schema, in one transaction."""

import json
import logging
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb
import psycopg
from psycopg.sql import SQL, Identifier, Literal

from popwarehouse.inputs.files.hashes import file_hash
from popwarehouse.inputs.records.raw import literal
from popwarehouse.publish import FORMAT_VERSION, ReleaseError
from popwarehouse.publish.formats.files import DATABASE
from popwarehouse.publish.formats.postgres.tables import LONGEST_NAME, ServerTable
from popwarehouse.publish.store import Store, read_manifest
from popwarehouse.runtime.postgres import Address, PostgresError

DEFAULT_SCHEMA = "popwarehouse"
_RECORD = "release_manifest"
_LOCK_WAIT = "30s"


def reachable(text: str) -> Address:
    """The address, once it has been tried, so that a mistake in it costs no release."""
    try:
        address = Address.parse(text)
        with address.connect():
            return address
    except PostgresError as error:
        raise ReleaseError(str(error)) from None


def deliver(link: Path, address: Address, is_production: bool = True) -> str:
    """Put the release that `link` points to on the server, and return the schema's name."""
    manifest = read_manifest(link)
    release = link.parent / "releases" / f"{manifest['release']:04}"
    schema = address.schema or (DEFAULT_SCHEMA if is_production else f"{DEFAULT_SCHEMA}_{manifest['target']}")
    if len(schema.encode()) > LONGEST_NAME:
        raise ReleaseError(f"PostgreSQL would cut short the name {schema}; use at most {LONGEST_NAME} characters")
    if file_hash(release / DATABASE) != manifest["files"][DATABASE]:
        raise ReleaseError(f"{release / DATABASE} has changed since it was released, so it was not delivered")
    try:
        with address.connect() as server, duckdb.connect() as source, TemporaryDirectory() as scratch:
            source.execute(f"attach {literal(release / DATABASE)} as released (read_only); use released")
            record = _open(server, schema)
            ours = _earlier_tables(record, manifest, Store(link.parent))
            _replace_tables(record, source, manifest["tables"], ours, Path(scratch, "rows.csv"))
            _write_record(record, manifest, sorted(ours | manifest["tables"].keys()))
    except (PostgresError, duckdb.IOException) as error:
        raise ReleaseError(
            f"Release {manifest['release']} is at {link}, but its delivery failed ({error}). Publish again to retry"
        ) from None
    return schema


def _replace_tables(
    record: ServerTable, source: duckdb.DuckDBPyConnection, described: dict[str, Any], ours: set[str], scratch: Path
) -> None:
    tables = [replace(record, name=name) for name in described]
    retired = [table for name in sorted(ours - described.keys()) if (table := replace(record, name=name)).exists()]
    for table in tables:
        if table.name not in ours and table.exists():
            raise ReleaseError(f"{table} was not made by a release; move it, or name another schema")
        table.reshape(source, described[table.name])
    for table in retired:
        table.allow_emptying()
    for table in tables:
        table.load(source, described[table.name], scratch)
    for table in retired:
        table.retire()
    try:
        record.run("set constraints all immediate")
    except psycopg.errors.ForeignKeyViolation as error:
        raise ReleaseError(
            f"The foreign key {error.diag.constraint_name} of {error.diag.table_name} would be broken by this release "
            f"({error.diag.message_detail}). Change those rows or drop the key, and publish again"
        ) from None
    for table in tables:
        table.add_key(source, described[table.name]["key"])


def _open(server: psycopg.Connection, schema: str) -> ServerTable:
    """One publisher at a time. The next sees what this one committed, whatever isolation the server prefers."""
    server.execute("set transaction isolation level read committed")
    # A change of columns waits for readers, and holds up later ones while it does.
    if server.execute("show lock_timeout").fetchall() == [("0",)]:
        server.execute(f"set local lock_timeout = '{_LOCK_WAIT}'")
    server.execute("set constraints all deferred")
    server.execute("select pg_advisory_xact_lock(hashtext('popwarehouse'), hashtext(%s))", [schema])
    # "If not exists" would still need the right to create schemas.
    if not server.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchall():
        server.execute(SQL("create schema {}").format(Identifier(schema)))
    record = ServerTable(server, schema, _RECORD)
    if not record.exists():
        record.run("""
            create table {table} (
                release integer primary key, data_origin text not null, manifest jsonb not null, tables text[] not null
            );
            comment on table {table} is 'One row, for the release that this schema holds, with every table ever delivered.'
        """)
    return record


def _earlier_tables(record: ServerTable, manifest: dict[str, Any], store: Store) -> set[str]:
    """The tables that releases have made here, once it is clear that this release may replace them."""
    for held, tables in record.run("select manifest, tables from {table}"):
        holds, elsewhere = f"The schema {record.schema} holds", "Add ?schema=NAME to the address to use another"
        if held["format_version"] > FORMAT_VERSION:
            raise ReleaseError(f"{holds} a release of format version {held['format_version']}; upgrade popwarehouse")
        if manifest["data_origin"] == "simulated" != held["data_origin"]:
            raise ReleaseError(f"{holds} real figures, which simulated ones never replace. {elsewhere}")
        if len({each["target"] for each in (held, manifest) if "target" in each}) > 1:
            raise ReleaseError(f"{holds} a release of the target {held['target']}. {elsewhere}")
        is_compared = any(each.get("content") == held["content"] for each in store.releases().values())
        if held["data_origin"] == manifest["data_origin"] and not is_compared:
            logging.getLogger(__name__).warning(
                f"{holds} a release that is not in {store.folder}, so revisions and disclosure control take no account of it"
            )
        return set(tables)
    return set()


def _write_record(record: ServerTable, manifest: dict[str, Any], tables: list[str]) -> None:
    row = [manifest["release"], manifest["data_origin"], json.dumps(manifest), tables]
    record.run("delete from {table}; insert into {table} values ({row})", row=SQL(", ").join(map(Literal, row)))
