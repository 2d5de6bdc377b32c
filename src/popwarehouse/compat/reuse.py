"""Which tables a build of version 0.2.0 could keep.

What is remembered is that some code, run on parents with some contents, gave a table with some contents. A table is kept
only if all three are found again, so a table that was edited, or built in any other way since, is built afresh.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

import duckdb
from duckdb import DuckDBPyConnection

from popwarehouse.orchestration.session import checksum
from popwarehouse.runtime import cache


class Node(NamedTuple):
    relation: str
    schema: str
    name: str
    is_view: bool
    parents: list[str]


class Tables:
    def __init__(self, cursor: Callable[[], DuckDBPyConnection], slot: str) -> None:
        self._cursor, self._slot = cursor, f"tables of {slot}"
        self._known: dict[str, tuple[str, str]] = cache.recall(self._slot, None) or {}
        self.nodes: dict[str, Node] = {}
        self.contents: dict[str, str] = {}
        """Of each source that this command has loaded, and each node that it has finished with."""

    def is_current(self, name: str, recipe: str) -> bool:
        if name not in self._known:
            return False
        cause, content = self._known[name]
        with suppress(KeyError, duckdb.Error):
            if cause == self._cause(name, recipe) and content == checksum(self._cursor(), self.nodes[name].relation):
                self.contents[name] = content
                return True
        return False

    def remember(self, recipes: Mapping[str, str]) -> None:
        if cache.kept_in() is None:
            return
        for name, recipe in recipes.items():
            with suppress(KeyError, duckdb.Error):
                self._known[name] = self._cause(name, recipe), self._content(name)
        cache.keep(self._slot, None, self._known)

    def _cause(self, name: str, recipe: str) -> str:
        return cache.digest(recipe, [self._content(parent) for parent in self.nodes[name].parents])

    def _content(self, name: str) -> str:
        """Raises KeyError for what cannot be vouched for, such as a source that this command did not load."""
        if name not in self.contents:
            node = self.nodes[name]
            if node.is_view:
                query = "select max(sql) from duckdb_views() where schema_name = ? and view_name = ?"
                self.contents[name] = self._cause(name, self._cursor().execute(query, node[1:3]).fetchall()[0][0])
            else:
                self.contents[name] = checksum(self._cursor(), node.relation)
        return self.contents[name]
