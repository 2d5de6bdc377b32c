"""The figures that can be hidden, numbered, and the equations that tie them together."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from numpy.typing import NDArray

from popwarehouse.publish.disclosure.identities import Counts, Identity, Known, Rule, Withheld
from popwarehouse.publish.sql import row_count

Numbers = NDArray[np.int64]
_ROWS_PER_COLUMN = 10**10
DUST = 1e-6
"""Anything smaller is a zero with rounding error."""


class Cells:
    """A cell's number is its column's place in `columns`, then its row."""

    def __init__(self, connection: DuckDBPyConnection, rules: list[Rule]) -> None:
        self.connection = connection
        self.identities = [rule for rule in rules if isinstance(rule, tuple)]
        self.columns = sorted(
            {(rule.table, column) for rule in rules if isinstance(rule, Counts) for column in rule.columns.split()}
            | {(rule.table, rule.column) for rule in rules if isinstance(rule, Known | Withheld)}
            | {(term.table, term.column) for identity in self.identities for term in identity}
        )
        self._first = {column: at * _ROWS_PER_COLUMN for at, column in enumerate(self.columns)}
        self.filled = {table for table in {table for table, _ in self.columns} if row_count(connection, table)}
        """The tables that have rows. Most methods are absent from most builds, and theirs are not worth a query."""

    def number(self, table: str, column: str) -> str:
        """SQL, over the table named `cells`."""
        return f"{self._first[table, column]} + cells.rowid"

    def select(self, table: str, column: str, where: str, extra: str = "", join: str = "") -> str:
        """Each cell and its value. Windows in `where` and `extra` see the whole table."""
        return f"""
            select * exclude (is_chosen) from (
                select {self.number(table, column)} as cell, cast({column} as double) as value,
                    ({where}) as is_chosen, {extra}
                from {table} as cells {join}
            ) where is_chosen and isfinite(value)
        """

    def numbers(self, queries: Iterable[str]) -> Numbers:
        found = [self.connection.sql(f"select cell from ({query})").fetchnumpy()["cell"] for query in queries]
        return np.unique(np.concatenate([np.zeros(0, np.int64), *found]))

    def by_column(self, cells: Numbers) -> dict[tuple[str, str], Numbers]:
        """The rows that these cells are in."""
        places, rows = np.divmod(cells, _ROWS_PER_COLUMN)
        return {self.columns[at]: rows[places == at] for at in np.unique(places)}

    def terms(self, cells: Numbers) -> pd.DataFrame:
        """The terms of every equation that leads from these cells' tables, directly or through others."""
        identities = self._reachable({table for table, _ in self.by_column(cells)})
        parts, count = [], 0
        for identity in identities:
            if not any(term.table in self.filled for term in identity):
                continue
            terms = self._terms(identity)
            is_assumed = identity[0].from_method or identity[0].sum_is_public
            parts.append(terms.assign(equation=terms["equation"] + count, is_assumed=is_assumed))
            count += terms["equation"].nunique()
        return pd.concat(parts) if count else pd.DataFrame()

    def _reachable(self, tables: set[str]) -> list[Identity]:
        found = [identity for identity in self.identities if any(term.table in tables for term in identity)]
        wider = tables | {term.table for identity in found for term in identity}
        return found if wider == tables else self._reachable(wider)

    def _terms(self, identity: Identity) -> pd.DataFrame:
        """Only sums that really hold. One that lacks a part, such as a year that is not yet whole, reveals nothing."""
        terms = " union all ".join(
            self.select(
                term.table,
                term.column,
                term.where,
                f"cast(row({term.key}) as varchar) as sum_key, cast({term.sign} as double) as weight",
                term.join,
            )
            for term in identity
        )
        holds = f"abs(sum(weight * value) over sums) <= {DUST} + 1e-9 * max(abs(value)) over sums"
        return self.connection.sql(f"""
            select dense_rank() over (order by sum_key) - 1 as equation, cell, weight, value from (
                from ({terms}) where weight <> 0
                window sums as (partition by sum_key)
                qualify count(*) over sums > 1 and {identity[0].sum_is_public or holds}
            ) order by equation, cell
        """).df()
