"""Suppression and rounding, applied to the release's own copy of the marts."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from scipy import sparse

from popwarehouse.publish import policy
from popwarehouse.publish.build import Table
from popwarehouse.publish.identities import Identity
from popwarehouse.publish.suppression import protect

_FLAG = ("Whether disclosure control has blanked figures in this row.", "flag")
_SINGLE_AGES = "age_from = age_to and basis <> 'official'"
_ROWS_PER_COLUMN = 10**10
# Every column that can be hidden. A cell's number is its column's place here, then its row.
_COLUMNS = sorted(
    {(counts.table, column) for counts in policy.COUNTS for column in counts.columns.split()}
    | {(term.table, term.column) for identity in policy.IDENTITIES for term in identity}
)


def _cell(table: str, column: str) -> str:
    return f"{_COLUMNS.index((table, column)) * _ROWS_PER_COLUMN} + cells.rowid"


def control(
    connection: DuckDBPyConnection, tables: dict[str, Table], settings: dict[str, Any]
) -> tuple[dict[str, Table], dict[str, Any]]:
    """The tables that may be released, and an account of what was done to them."""
    hidden = _hidden_cells(connection, settings)
    suppressed = {}
    for name in sorted({table for table, _ in _COLUMNS}):
        suppressed[name] = _blank(connection, name, tables[name], hidden)
        tables = tables | {name: replace(tables[name], columns=tables[name].columns | {"is_suppressed": _FLAG})}
    withheld = sorted(
        name for name, sources in policy.WORKINGS.items() if any(suppressed[source] for source in sources)
    )
    base = settings["release_rounding"]
    for name, table in tables.items():
        if name in withheld:
            connection.execute(f"delete from {name}")
        elif base and (columns := table.with_unit("people")):
            # Adding zero turns a negative zero into a plain one.
            connection.execute(
                f"update {name} set {', '.join(f'{each} = round({each} / {base}) * {base} + 0' for each in columns)}"
            )
    return tables, {
        "suppressed_cells": {name: count for name, count in suppressed.items() if count},
        "withheld": withheld,
    }


def _hidden_cells(connection: DuckDBPyConnection, settings: dict[str, Any]) -> np.ndarray:
    small = []
    for counts in policy.COUNTS:
        threshold = settings["record_threshold" if counts.from_records else "release_threshold"]
        small += [
            f"select {_cell(counts.table, column)} as cell, {threshold} as threshold from {counts.table} as cells "
            f"where {column} > 0 and {column} < {threshold} and ({counts.where})"
            for column in counts.columns.split()
        ]
    if not settings["release_single_ages"]:
        small.append(
            f"select {_cell('population_estimates', 'population')}, 0 from population_estimates as cells where {_SINGLE_AGES}"
        )
    primary = connection.sql(" union all ".join(small)).df()
    touched = {_COLUMNS[at][0] for at in (primary["cell"] // _ROWS_PER_COLUMN).unique()}
    identities = _reachable(touched)
    if not identities:
        return primary["cell"].unique()
    terms = pd.concat([_equations(connection, identity).assign(identity=at) for at, identity in enumerate(identities)])
    cells = np.union1d(terms["cell"], primary["cell"])
    columns, values = np.searchsorted(cells, terms["cell"]), np.zeros(len(cells))
    values[columns] = terms["value"]
    rows = terms.groupby(["identity", "equation"]).ngroup().to_numpy()
    equations = sparse.csr_array(
        (terms["sign"].to_numpy(float), (rows, columns)), (rows.max(initial=0) + 1, len(cells))
    )
    return cells[protect(equations, values, np.isin(cells, primary["cell"]), primary["threshold"].max())]


def _reachable(tables: set[str]) -> list[Identity]:
    """The identities that lead from these tables, directly or through others."""
    found = [identity for identity in policy.IDENTITIES if any(term.table in tables for term in identity)]
    wider = tables | {term.table for identity in found for term in identity}
    return found if wider == tables else _reachable(wider)


def _equations(connection: DuckDBPyConnection, identity: Identity) -> pd.DataFrame:
    """Only sums that really hold. One that lacks a part, such as a year that is not yet whole, reveals nothing."""
    terms = " union all ".join(
        f"select cast(row({term.key}) as varchar) as sum_key, {_cell(term.table, term.column)} as cell, {term.sign} as sign, "
        f"cast({term.column} as double) as value from {term.table} as cells where {term.column} is not null and ({term.where})"
        for term in identity
    )
    return connection.sql(f"""
        select dense_rank() over (order by sum_key) as equation, cell, sign, value from ({terms})
        window sums as (partition by sum_key)
        qualify count(*) over sums > 1 and abs(sum(sign * value) over sums) <= 1e-6 + 1e-9 * max(abs(value)) over sums
        order by sum_key, cell
    """).df()


def _blank(connection: DuckDBPyConnection, name: str, table: Table, hidden: np.ndarray) -> int:
    """Hide the table's cells, and in their rows every other figure from which they could be told, such as a bound."""
    connection.execute(f"alter table {name} add column is_suppressed boolean default false")
    own = [column for owner, column in _COLUMNS if owner == name]
    others = [column for column in table.with_unit("people", "fraction", "ratio") if column not in own]
    count = 0
    for column in own:
        rows = hidden[hidden // _ROWS_PER_COLUMN == _COLUMNS.index((name, column))] % _ROWS_PER_COLUMN
        connection.register("hidden_rows", pd.DataFrame({"hidden_row": rows}))
        blanks = ", ".join(f"{each} = null" for each in (column, *others))
        connection.execute(f"update {name} set {blanks}, is_suppressed = true where rowid in (from hidden_rows)")
        count += len(rows)
    connection.unregister("hidden_rows")
    return count
