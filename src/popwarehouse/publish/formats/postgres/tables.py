"""One released table in PostgreSQL: its columns, key, comments and rows.

A table is kept, and its rows are deleted and loaded again. TRUNCATE, DROP and a change of type would all show an empty
table to a reader whose snapshot is older than the delivery, and DROP would take users' views and grants with it.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psycopg
from duckdb import DuckDBPyConnection
from psycopg.sql import SQL, Composable, Identifier, Literal

from popwarehouse.inputs.records.raw import literal
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.formats.files import column_comment

_TYPES = {
    "BOOLEAN": "boolean",
    **dict.fromkeys(("TINYINT", "UTINYINT", "SMALLINT"), "smallint"),
    **dict.fromkeys(("USMALLINT", "INTEGER"), "integer"),
    **dict.fromkeys(("UINTEGER", "BIGINT"), "bigint"),
    **dict.fromkeys(("UBIGINT", "HUGEINT", "UHUGEINT"), "numeric"),
    "FLOAT": "real",
    "DOUBLE": "double precision",
    "DATE": "date",
    "TIME": "time without time zone",
    **dict.fromkeys(("TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS"), "timestamp without time zone"),
    "TIMESTAMP WITH TIME ZONE": "timestamp with time zone",
    "UUID": "uuid",
}
_RETIRED = "No longer in the release."
LONGEST_NAME = 63


def _server_type(kind: str) -> str:
    return "numeric" if kind.startswith("DECIMAL") and kind.endswith(")") else _TYPES.get(kind, "text")


@dataclass(frozen=True)
class ServerTable:
    server: psycopg.Connection
    schema: str
    name: str

    def __str__(self) -> str:
        return f"{self.schema}.{self.name}"

    @property
    def identifier(self) -> Identifier:
        return Identifier(self.schema, self.name)

    def run(self, statement: str, **parts: Composable) -> list[Any]:
        """`{table}` is this table, and `{oid}` its number, which is null if there is none."""
        oid = SQL("to_regclass({})").format(Literal(self.identifier.as_string(self.server)))
        cursor = self.server.execute(SQL(statement).format(table=self.identifier, oid=oid, **parts))
        return cursor.fetchall() if cursor.description else []

    def exists(self) -> bool:
        return self.run("select {oid} is not null")[0][0]

    def load(self, release: DuckDBPyConnection, described: dict[str, Any], scratch: Path) -> None:
        rows = release.table(self.name)
        types = {column: _server_type(str(kind)) for column, kind in zip(rows.columns, rows.types, strict=True)}
        if long := [name for name in (self.name, *types) if len(name.encode()) > LONGEST_NAME]:
            raise ReleaseError(f"PostgreSQL would cut short the name {long[0]}; use at most {LONGEST_NAME} characters")
        if not self.exists():
            self.run("create table {table} ()")
        self._empty()
        retired = self._set_columns(types)
        has_null_key = len(rows.filter(" or ".join(f'"{column}" is null' for column in described["key"]))) > 0
        self._set_key(described["key"], has_null_key)
        comments = {column: column_comment(*about) for column, about in described["columns"].items()}
        self._comment(described["description"], comments | dict.fromkeys(retired, _RETIRED))

        # Quoting everything keeps empty text apart from null.
        release.execute(f'copy "{self.name}" to {literal(scratch)} (format csv, header false, force_quote *)')
        statement = SQL("copy {} ({}) from stdin (format csv)").format(self.identifier, _listed(list(types)))
        with self.server.cursor().copy(statement) as copy, scratch.open("rb") as file:
            while block := file.read(1 << 20):
                copy.write(block)

    def retire(self) -> None:
        """It stays, for the views that name it, but keeps none of an older release's figures."""
        if self.exists():
            self._empty()
            self._comment(_RETIRED, {})

    def _empty(self) -> None:
        followers = self.run("""
            select conrelid::regclass::text from pg_constraint
            where confrelid = {oid} and not (confdeltype = 'a' and condeferrable) order by 1
        """)
        if followers:
            raise ReleaseError(
                f"{followers[0][0]} has a foreign key to {self}, whose rows every release replaces. "
                "Make that key DEFERRABLE, with no ON DELETE action"
            )
        self.run("delete from {table}")

    def _set_columns(self, types: dict[str, str]) -> list[str]:
        """Add what is new. Returns the columns that the release no longer has, which are left null."""
        held = dict(
            self.run("""
                select attname, format_type(atttypid, null) from pg_attribute
                where attrelid = {oid} and attnum > 0 and not attisdropped order by attnum
            """)
        )
        for column, kind in types.items():
            if held.get(column, kind) != kind:
                raise ReleaseError(
                    f"{self}.{column} is {held[column]} on the server, and {kind} in this release. "
                    "Drop that column while nobody is reading, or name another schema"
                )
            if column not in held:
                self.run("alter table {table} add {column} {kind}", column=Identifier(column), kind=SQL(kind))
        return [column for column in held if column not in types]

    def _set_key(self, key: list[str], has_null: bool) -> None:
        """Only a change is made, since it has to wait for readers. A primary key cannot hold a null."""
        name = f"{self.name[: LONGEST_NAME - 4]}_key"
        held = self.run(
            """
            select contype = 'u', array(
                select attname::text from unnest(conkey) with ordinality as keys (number, place)
                inner join pg_attribute on attrelid = conrelid and attnum = number order by place
            ) from pg_constraint where conrelid = {oid} and conname = {name}
            """,
            name=Literal(name),
        )
        if held in ([(has_null, key)], [(True, key)]):
            return
        for _, columns in held:
            self.run("alter table {table} drop constraint {name}", name=Identifier(name))
            for column in columns:
                self.run("alter table {table} alter {column} drop not null", column=Identifier(column))
        unique = "unique nulls not distinct" if self.server.info.server_version >= 150_000 else "unique"
        self.run(
            "alter table {table} add constraint {name} {kind} ({key})",
            name=Identifier(name),
            kind=SQL(unique if has_null else "primary key"),
            key=_listed(key),
        )

    def _comment(self, description: str, columns: dict[str, str]) -> None:
        self.run("comment on table {table} is {text}", text=Literal(description))
        for column, text in columns.items():
            self.run("comment on column {table}.{column} is {text}", column=Identifier(column), text=Literal(text))


def _listed(columns: list[str]) -> Composable:
    return SQL(", ").join(map(Identifier, columns))
