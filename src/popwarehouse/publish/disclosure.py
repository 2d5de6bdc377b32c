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
_UNITS = ("people", "people_or_fraction", "fraction", "ratio", "men_per_100_women", "weight", "respondents")
_ROWS_PER_COLUMN = 10**10
# Every column that can be hidden. A cell's number is its column's place here, then its row.
_COLUMNS = sorted(
    {(counts.table, column) for counts in policy.COUNTS for column in counts.columns.split()}
    | {(term.table, term.column) for identity in policy.IDENTITIES for term in identity}
)


def _cell(table: str, column: str) -> str:
    return f"{_COLUMNS.index((table, column)) * _ROWS_PER_COLUMN} + cells.rowid"


def _figures(table: Table) -> list[str]:
    return [name for name, (_, unit) in table.columns.items() if unit in _UNITS or name == "respondents"]


def _round(connection: DuckDBPyConnection, name: str, table: Table, base: int) -> None:
    for unit, rows in (("people", "true"), ("people_or_fraction", "measure not like '%rate'")):
        # Adding zero turns a negative zero into a plain one.
        if changes := [f"{column} = round({column} / {base}) * {base} + 0" for column in table.with_unit(unit)]:
            connection.execute(f"update {name} set {', '.join(changes)} where {rows}")


def control(
    connection: DuckDBPyConnection, tables: dict[str, Table], settings: dict[str, Any]
) -> tuple[dict[str, Table], dict[str, int]]:
    """The tables as they may be released, and the number of rows with suppressed figures in each."""
    hidden = _hidden_cells(connection, settings)
    protected = sorted({table for table, _ in _COLUMNS} | {echo.table for echo in policy.ECHOES})
    for name in protected:
        connection.execute(f"alter table {name} add column is_suppressed boolean default false")
        _blank(connection, name, tables[name], hidden)
    for echo in policy.ECHOES:
        blanks = ", ".join(
            f"{column} = null" for column in _figures(tables[echo.table]) if column not in echo.keep.split()
        )
        connection.execute(f"""
            update {echo.table} as echo set {blanks}, is_suppressed = true
            where exists (from {echo.source} as source where source.is_suppressed and {echo.condition})
        """)
    for name, table in tables.items() if settings["release_rounding"] else ():
        _round(connection, name, table, settings["release_rounding"])
    flagged = {
        name: replace(tables[name], columns=tables[name].columns | {"is_suppressed": _FLAG}) for name in protected
    }
    counts = {name: len(connection.table(name).filter("is_suppressed")) for name in protected}
    return tables | flagged, {name: count for name, count in counts.items() if count}


def _hidden_cells(connection: DuckDBPyConnection, settings: dict[str, Any]) -> np.ndarray:
    small = []
    for counts in policy.COUNTS:
        threshold = max(settings["release_threshold"], settings["record_threshold"] * counts.from_records)
        small += [
            f"select {_cell(counts.table, column)} as cell, {threshold} as threshold from {counts.table} as cells "
            f"where {counts.size or column} > 0 and {counts.size or column} < {threshold} and ({counts.where})"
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
    holds = identity[0].sum_is_public or "abs(sum(sign * value) over sums) <= 1e-6 + 1e-9 * max(abs(value)) over sums"
    return connection.sql(f"""
        select dense_rank() over (order by sum_key) as equation, cell, sign, value from ({terms})
        window sums as (partition by sum_key)
        qualify count(*) over sums > 1 and {holds}
        order by sum_key, cell
    """).df()


def _blank(connection: DuckDBPyConnection, name: str, table: Table, hidden: np.ndarray) -> None:
    """Hide the table's cells, and in their rows every other figure from which they could be told, such as a bound."""
    own = [column for owner, column in _COLUMNS if owner == name]
    others = [column for column in _figures(table) if column not in own]
    for column in own:
        rows = hidden[hidden // _ROWS_PER_COLUMN == _COLUMNS.index((name, column))] % _ROWS_PER_COLUMN
        connection.register("hidden_rows", pd.DataFrame({"hidden_row": rows}))
        blanks = ", ".join(f"{each} = null" for each in (column, *others))
        connection.execute(f"update {name} set {blanks}, is_suppressed = true where rowid in (from hidden_rows)")
