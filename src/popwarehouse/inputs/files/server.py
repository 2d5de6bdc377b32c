"""A PostgreSQL schema's tables, as they all stood at one moment."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import psycopg
from psycopg import sql

from popwarehouse.inputs.faults import InputError
from popwarehouse.runtime.postgres import Address, PostgresError

_ATTEMPTS = 3
# The catalogue also lists what this role may not read, which must be an error and not an absent input.
_LISTING = """
    select nspname, relname from pg_class inner join pg_namespace on relnamespace = pg_namespace.oid
    where nspname = coalesce(%s, current_schema()) and relkind in ('r', 'v', 'm', 'p', 'f') and not relispartition
    order by 2
"""
# A table that is truncated or rewritten gets a new file, which looks empty to any snapshot from before.
_REWRITTEN = """
    select 1 from pg_locks left join pg_class on relation = pg_class.oid
    where pid = pg_backend_pid() and locktype = 'relation'
        and (pg_class.oid is null or relfilenode not in (0, pg_relation_filenode(relation)))
"""


@dataclass
class Snapshot:
    connection: psycopg.Connection
    schema: str
    names: list[str]
    zone: str
    filtered: list[str] = field(default_factory=list)
    """The tables to which row-level security applies."""

    def copy(self, name: str, to: Path) -> None:
        """As CSV, sorted so that the same rows give the same bytes."""
        rows = 'select * from {} as whole_row order by (whole_row.*)::text collate "C"'
        query = sql.SQL("copy (" + rows + ") to stdout (format csv, header)").format(sql.Identifier(self.schema, name))
        with to.open("wb") as stream, self.connection.cursor().copy(query) as blocks:
            stream.writelines(blocks)

    def hold(self, name: str) -> None:
        """Lock the table, and all that a view reads, against truncation. LOCK itself refuses some kinds of table."""
        probe = sql.SQL("select * from {} limit 0").format(sql.Identifier(self.schema, name))
        try:
            # With row security off, a query that a policy would filter fails.
            with self.connection.transaction():
                self.connection.execute("set local row_security = off")
                self.connection.execute(probe)
                self.connection.execute("set local row_security = on")
        except psycopg.errors.InsufficientPrivilege:
            self.connection.execute(probe)
            self.filtered.append(name)

    def is_stale(self) -> bool:
        return self.connection.execute(_REWRITTEN).fetchone() is not None


@contextmanager
def snapshot(path: Path, is_wanted: Callable[[str], bool]) -> Iterator[Snapshot]:
    """`path` is the file that holds the address."""
    try:
        address = Address.parse(path.read_text(encoding="utf-8-sig", errors="replace").strip())
        with address.connect() as connection:
            for _ in range(_ATTEMPTS):
                connection.rollback()
                found = _begin(connection, address)
                for name in filter(is_wanted, found.names):
                    found.hold(name)
                if not found.is_stale():
                    yield found
                    break
            # A view may call a function, whose tables are locked only as it runs.
            if found.is_stale():
                raise PostgresError(f"{address}: a table was reloaded while it was being read; try again")
    except PostgresError as error:
        raise InputError.at(path.name, str(error)) from None


def _begin(connection: psycopg.Connection, address: Address) -> Snapshot:
    connection.execute("set transaction isolation level repeatable read, read only")
    # The time zone stays the server's, so that a view gives the dates that its owner sees.
    connection.execute("set local datestyle = 'ISO'; set local extra_float_digits = 1")
    if not (names := connection.execute(_LISTING, [address.schema]).fetchall()):
        raise PostgresError(f"{address} has no tables; is the schema's name right?")
    [(zone,)] = connection.execute("show timezone").fetchall()
    return Snapshot(connection, names[0][0], [name for _, name in names], zone)
