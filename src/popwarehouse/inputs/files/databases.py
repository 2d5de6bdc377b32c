"""Tables in DuckDB, SQLite and PostgreSQL, copied out to files so that they are read as any file is."""

import csv
import hashlib
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import duckdb

from popwarehouse.inputs.faults import Fault, InputError

Tables = dict[tuple[str, ...], Callable[[Path], object]]
"""Each table or view, by its schema if it has one and its name, with what copies it to a file."""

_ADDRESS_SUFFIX = ".postgres"
COMPANION_ENDINGS = (".wal", "-wal", "-shm", "-journal")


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
def open_database(path: Path) -> Iterator[Tables]:
    """The tables, as they all stood at one moment."""
    opened = {"duckdb": _duckdb, "sqlite": _sqlite, "postgres": _postgres}[str(database_kind(path))]
    try:
        with opened(path) as tables:
            yield tables
    except (duckdb.Error, sqlite3.Error) as error:
        problem = f"the database cannot be read ({str(error).splitlines()[0]}); is another program writing to it?"
        raise InputError([Fault(path.name, problem)]) from None


def _quoted(*names: str) -> str:
    return ".".join('"' + name.replace('"', '""') + '"' for name in names)


@contextmanager
def _duckdb(path: Path) -> Iterator[Tables]:
    # One thread gives the same bytes for the same rows.
    with duckdb.connect(config={"threads": 1}) as connection:
        connection.execute("attach '{}' as supplied (read_only); use supplied".format(str(path).replace("'", "''")))
        listing = "select table_schema, table_name from information_schema.tables where table_catalog = 'supplied'"
        names = sorted(connection.sql(listing).fetchall())
        if ("inputs", "build_record") in names:
            raise InputError(
                [Fault(path.name, "is a warehouse that this project built; keep it out of the input folder")]
            )

        def copy(name: tuple[str, ...], to: Path) -> None:
            connection.sql(f"from {_quoted(*name)}").to_parquet(str(to))

        yield {name: partial(copy, name) for name in names}


@contextmanager
def _sqlite(path: Path) -> Iterator[Tables]:
    def copy(name: str, to: Path) -> None:
        rows = connection.execute(f"select * from {_quoted(name)}")
        with to.open("w", encoding="utf-8", newline="") as stream:
            writer = csv.writer(stream)
            writer.writerow(column[0] for column in rows.description)
            writer.writerows(rows)

    with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)) as connection:
        connection.execute("begin")
        listing = (
            "select name from sqlite_master where type in ('table', 'view') and name not like 'sqlite_%' order by 1"
        )
        yield {(name,): partial(copy, name) for (name,) in connection.execute(listing).fetchall()}


@contextmanager
def _postgres_rows(path: Path) -> Iterator[dict[str, Callable[[], Iterator[Any]]]]:
    """Each table's CSV in blocks, sorted so that the same rows give the same bytes."""
    # The driver is slow to import, and few folders need it.
    from popwarehouse.runtime.postgres import Address, PostgresError

    def blocks(schema: str, name: str) -> Iterator[Any]:
        rows = f'select * from {_quoted(schema, name)} as whole_row order by (whole_row.*)::text collate "C"'
        with connection.cursor().copy(f"copy ({rows}) to stdout (format csv, header)".encode()) as copy:
            yield from copy

    try:
        address = Address.parse(path.read_text(encoding="utf-8-sig", errors="replace").strip())
        with address.connect() as connection:
            connection.execute("set transaction isolation level repeatable read, read only")
            connection.execute(
                "set local datestyle = 'ISO'; set local timezone = 'UTC'; set local extra_float_digits = 1"
            )
            # The catalogue also lists what this role may not read, which must be an error and not an absent input.
            listing = """
                select nspname, relname from pg_class inner join pg_namespace on relnamespace = pg_namespace.oid
                where nspname = coalesce(%s, current_schema()) and relkind in ('r', 'v', 'm', 'p', 'f') and not relispartition
                order by 2
            """
            names = connection.execute(listing, [address.schema]).fetchall()
            if not names:
                raise PostgresError(f"{address} has no tables; is the schema's name right?")
            yield {name: partial(blocks, schema, name) for schema, name in names}
    except PostgresError as error:
        raise InputError([Fault(path.name, str(error))]) from None


@contextmanager
def _postgres(path: Path) -> Iterator[Tables]:
    def copy(name: str, to: Path) -> None:
        with to.open("wb") as stream:
            stream.writelines(tables[name]())

    with _postgres_rows(path) as tables:
        yield {(name,): partial(copy, name) for name in tables}


def server_hashes(path: Path, is_wanted: Callable[[str], bool]) -> dict[str, str]:
    """The contents of the tables at an address, which change while the file that holds the address does not."""
    hashes = {}
    with _postgres_rows(path) as tables:
        for name in filter(is_wanted, tables):
            total = hashlib.sha256()
            for block in tables[name]():
                total.update(block)
            hashes[name] = total.hexdigest()
    return hashes
