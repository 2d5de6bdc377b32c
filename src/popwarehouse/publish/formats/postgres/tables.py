"""One released table in PostgreSQL: its columns, key, comments and rows.

A table is kept, and its rows are deleted and loaded again. TRUNCATE, DROP and a change of type would all show an empty
table to a reader whose snapshot is older than the delivery, and DROP would take users' views and grants with it.

PostgreSQL will not alter a table while a deferred key has its rows to check. So a delivery takes every table through
`reshape`, then every table through `load`, and checks deferred keys before `add_key`.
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
from popwarehouse.publish.sql import row_count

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

    def reshape(self, release: DuckDBPyConnection, described: dict[str, Any]) -> None:
        """Make the table, or add its new columns and drop a key that no longer fits."""
        types = self._types(release)
        if long := [name for name in (self.name, *types) if len(name.encode()) > LONGEST_NAME]:
            raise ReleaseError(f"PostgreSQL would cut short the name {long[0]}; use at most {LONGEST_NAME} characters")
        if not self.exists():
            self.run("create table {table} ()")
        self._add_columns(types)
        # A primary key cannot hold a null.
        for is_primary, key in self._held_key():
            if key != described["key"] or (is_primary and self._has_null(release, key)):
                self._drop_key(key)
        self.allow_emptying()

    def allow_emptying(self) -> None:
        if followers := self._followers("not (confdeltype = 'a' and condeferrable)"):
            raise ReleaseError(
                f"{followers[0]} has a foreign key to {self}, whose rows every release replaces. "
                "Make that key DEFERRABLE, with no ON DELETE action"
            )
        # Logical replication refuses to delete a row that it cannot identify.
        if self.run(
            """
            select 1 from pg_class
            where oid = {oid} and relreplident <> 'f' and pg_get_replica_identity_index(oid) is null and exists (
                select from pg_publication_tables where (schemaname, tablename) = ({schema}, {name})
            )
        """,
            schema=Literal(self.schema),
            name=Literal(self.name),
        ):
            self.run("alter table {table} replica identity full")

    def load(self, release: DuckDBPyConnection, described: dict[str, Any], scratch: Path) -> None:
        self.run("delete from {table}")
        columns = list(self._types(release))
        comments = {column: column_comment(*about) for column, about in described["columns"].items()}
        self._comment(described["description"], dict.fromkeys(self._held_types().keys() - columns, _RETIRED) | comments)

        # Quoting everything keeps empty text apart from null.
        release.execute(f'copy "{self.name}" to {literal(scratch)} (format csv, header false, force_quote *)')
        statement = SQL("copy {} ({}) from stdin (format csv)").format(self.identifier, _listed(columns))
        with self.server.cursor().copy(statement) as copy, scratch.open("rb") as file:
            while block := file.read(1 << 20):
                copy.write(block)

    def add_key(self, release: DuckDBPyConnection, key: list[str]) -> None:
        if not self._held_key():
            unique = "unique nulls not distinct" if self.server.info.server_version >= 150_000 else "unique"
            self.run(
                "alter table {table} add constraint {name} {kind} ({key})",
                name=Identifier(self._key_name),
                kind=SQL(unique if self._has_null(release, key) else "primary key"),
                key=_listed(key),
            )

    def retire(self) -> None:
        """It stays, for the views that name it, but keeps none of an older release's figures."""
        self.run("delete from {table}")
        self._comment(_RETIRED, {})

    def _types(self, release: DuckDBPyConnection) -> dict[str, str]:
        rows = release.table(self.name)
        return {column: _server_type(str(kind)) for column, kind in zip(rows.columns, rows.types, strict=True)}

    def _has_null(self, release: DuckDBPyConnection, key: list[str]) -> bool:
        return row_count(release, f'"{self.name}"', " or ".join(f'"{column}" is null' for column in key)) > 0

    def _held_types(self) -> dict[str, str]:
        return dict(
            self.run("""
                select attname, format_type(atttypid, null) from pg_attribute
                where attrelid = {oid} and attnum > 0 and not attisdropped order by attnum
            """)
        )

    def _add_columns(self, types: dict[str, str]) -> None:
        """A column that the release no longer has stays, and is left null."""
        held = self._held_types()
        for column, kind in types.items():
            if held.get(column, kind) != kind:
                raise ReleaseError(
                    f"{self}.{column} is {held[column]} on the server, and {kind} in this release. "
                    "Drop that column while nobody is reading, or name another schema"
                )
        if new := [
            SQL("add {} {}").format(Identifier(name), SQL(kind)) for name, kind in types.items() if name not in held
        ]:
            self.run("alter table {table} {changes}", changes=SQL(", ").join(new))

    @property
    def _key_name(self) -> str:
        return f"{self.name[: LONGEST_NAME - 4]}_key"

    def _held_key(self) -> list[tuple[bool, list[str]]]:
        """Whether the key on the server is primary, and its columns. Empty if there is none."""
        return self.run(
            """
            select contype = 'p', array(
                select attname::text from unnest(conkey) with ordinality as keys (number, place)
                inner join pg_attribute on attrelid = conrelid and attnum = number order by place
            ) from pg_constraint where conrelid = {oid} and conname = {name}
            """,
            name=Literal(self._key_name),
        )

    def _drop_key(self, key: list[str]) -> None:
        rests_on_it = "conindid = (select conindid from pg_constraint where conrelid = {oid} and conname = {name})"
        if followers := self._followers(rests_on_it):
            raise ReleaseError(
                f"{followers[0]} has a foreign key to {self} ({', '.join(key)}), which is no longer that table's "
                "primary key. Drop that foreign key, and publish again"
            )
        self.run("alter table {table} drop constraint {name}", name=Identifier(self._key_name))
        for column in key:
            self.run("alter table {table} alter {column} drop not null", column=Identifier(column))

    def _followers(self, where: str) -> list[str]:
        """The tables that have such a foreign key to this one."""
        query = f"select conrelid::regclass::text from pg_constraint where confrelid = {{oid}} and {where} order by 1"
        return [name for (name,) in self.run(query, name=Literal(self._key_name))]

    def _comment(self, description: str, columns: dict[str, str]) -> None:
        comments = [
            SQL("comment on column {}.{} is {}").format(self.identifier, Identifier(column), Literal(text))
            for column, text in columns.items()
        ]
        self.run("comment on table {table} is {text}; {rest}", text=Literal(description), rest=SQL("; ").join(comments))


def _listed(columns: list[str]) -> Composable:
    return SQL(", ").join(map(Identifier, columns))
