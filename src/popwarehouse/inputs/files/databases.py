"""Tables in DuckDB, SQLite and PostgreSQL, copied out to files so that they are read as any file is."""

import csv
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from popwarehouse.inputs.faults import InputError, Note, listed

_ADDRESS_SUFFIX = ".postgres"
COMPANION_ENDINGS = (".wal", "-wal", "-shm", "-journal")
ZONED_TIME = "TIMESTAMP WITH TIME ZONE"


class Tables(dict[tuple[str, ...], Callable[[Path], object]]):
    """Each table or view, by its schema if it has one and its name, with what copies it to a file."""

    def __init__(self) -> None:
        self.live: set[tuple[str, ...]] = set()
        """Those whose rows can change while the file does not: views, and whatever is on a server."""
        self.notes: list[Note] = []


def database_kind(path: Path) -> str | None:
    if path.suffix.lower() == _ADDRESS_SUFFIX and path.is_file():
        return "postgres"
    try:
        with path.open("rb") as stream:
            start = stream.read(16)
    except OSError:
        return None
    return "sqlite" if start == b"SQLite format 3\0" else "duckdb" if start[8:12] == b"DUCK" else None


@contextmanager
def open_database(path: Path, is_wanted: Callable[[str], bool] = lambda _: True) -> Iterator[Tables]:
    """The tables, as they all stood at one moment. Only those that are wanted may be copied."""
    kind = database_kind(path)
    opened = _duckdb(path) if kind == "duckdb" else _sqlite(path) if kind == "sqlite" else _server(path, is_wanted)
    try:
        with opened as tables:
            yield tables
    except (duckdb.Error, sqlite3.Error) as error:
        reason = str(error).splitlines()[0]
        hint = "; is another program writing to it?" if " lock" in reason.lower() else ""
        raise InputError.at(path.name, f"the database cannot be read ({reason}){hint}") from None


def quoted(*names: str) -> str:
    return ".".join('"' + name.replace('"', '""') + '"' for name in names)


def zone_note(file: str, zone: str) -> Note:
    return Note("info", "time zone", file, f"times that have a zone are dated as in {zone}")


@contextmanager
def _duckdb(path: Path) -> Iterator[Tables]:
    def copy(name: tuple[str, ...], to: Path) -> None:
        try:
            rows = connection.sql(f"from {quoted(*name)}")
            columns = [
                f"{quoted(column)}::timestamp as {quoted(column)}" if str(kind) == ZONED_TIME else quoted(column)
                for column, kind in zip(rows.columns, rows.types, strict=True)
            ]
            rows.select(", ".join(columns)).to_parquet(str(to))
        except duckdb.Error as error:
            if name not in tables.live:
                raise
            problem = f"the view {name[-1]} cannot be read ({str(error).splitlines()[0]}); "
            raise InputError.at(path.name, problem + "has this file, or one that it reads, been renamed?") from None

    # One thread gives the same bytes for the same rows.
    with duckdb.connect(config={"threads": 1}) as connection:
        # A view may name its database, so the file goes by the name that DuckDB itself gives it.
        database = path.name.partition(".")[0]
        database += "_db" if database.lower() in ("", "main", "memory", "system", "temp") else ""
        attach = "attach '{}' as {} (read_only)".format(str(path).replace("'", "''"), quoted(database))
        connection.execute(f"{attach}; use {quoted(database, 'main')}")
        connection.execute("set file_search_path = ?", [str(path.absolute().parent)])
        own = "where table_catalog = current_database()"
        listing = f"select table_schema, table_name, table_type = 'VIEW' from information_schema.tables {own}"
        tables = Tables()
        for schema, name, is_view in sorted(connection.sql(listing).fetchall()):
            tables[schema, name] = partial(copy, (schema, name))
            tables.live |= {(schema, name)} if is_view else set()
        if ("inputs", "build_record") in tables:
            raise InputError.at(path.name, "is a warehouse that this project built; keep it out of the input folder")
        zoned = (
            f"select current_setting('TimeZone') from information_schema.columns {own} and data_type = '{ZONED_TIME}'"
        )
        tables.notes += [zone_note(path.name, zone) for (zone,) in connection.sql(zoned).limit(1).fetchall()]
        yield tables


@contextmanager
def _sqlite(path: Path) -> Iterator[Tables]:
    def copy(name: str, to: Path) -> None:
        rows = connection.execute(f"select * from {quoted(name)}")
        with to.open("w", encoding="utf-8", newline="") as stream:
            writer = csv.writer(stream)
            writer.writerow(column[0] for column in rows.description)
            writer.writerows(rows)

    def begin(file: Path) -> tuple[sqlite3.Connection, list[tuple[str, str]]]:
        opened = stack.enter_context(closing(sqlite3.connect(f"{file.absolute().as_uri()}?mode=ro", uri=True)))
        opened.execute("begin")
        listing = "select name, type from sqlite_master where type in ('table', 'view') and name not like 'sqlite_%'"
        return opened, sorted(opened.execute(listing).fetchall())

    with ExitStack() as stack:
        try:
            connection, names = begin(path)
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith(("SQLITE_CANTOPEN", "SQLITE_READONLY")):
                raise
            # Even a reader of a database in WAL mode makes files beside it, which a read-only folder forbids.
            scratch = Path(stack.enter_context(TemporaryDirectory()))
            for part in filter(Path.exists, (path.with_name(path.name + end) for end in ("", "-wal", "-journal"))):
                shutil.copyfile(part, scratch / part.name)
            connection, names = begin(scratch / path.name)
        tables = Tables()
        tables.update({(name,): partial(copy, name) for name, _ in names})
        tables.live = {(name,) for name, kind in names if kind == "view"}
        yield tables


@contextmanager
def _server(path: Path, is_wanted: Callable[[str], bool]) -> Iterator[Tables]:
    # The driver is slow to import, and few folders need it.
    from popwarehouse.inputs.files.server import snapshot

    with snapshot(path, is_wanted) as found:
        tables = Tables()
        tables.update({(name,): partial(found.copy, name) for name in found.names})
        tables.live, tables.notes = set(tables), [zone_note(path.name, f"{found.zone}, the server's zone")]
        if found.filtered:
            message = f"row-level security may hide rows of {listed(found.filtered)}; only this role's rows are read"
            tables.notes.append(Note("warning", "hidden rows", path.name, message))
        yield tables
