"""Suppression and rounding, applied to the release's own copy of the marts."""

import re
from dataclasses import replace
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure import denominators, policy, rounding, scenarios, small_areas
from popwarehouse.publish.disclosure.cells import Cells
from popwarehouse.publish.disclosure.history import History, note_hidden
from popwarehouse.publish.disclosure.identities import Echo, Implied, Prose, ScaledUp
from popwarehouse.publish.disclosure.policy.defaults import complete, stated_rules, summed_columns
from popwarehouse.publish.disclosure.selection import choose, threshold
from popwarehouse.publish.sql import render, row_count

_FLAG = ("Whether disclosure control has blanked figures in this row.", "flag")
_FORECASTS = "derived_forecasts"
_STRUCK = "[c]"
_NUMBER = r"(?<![\w.])\d+(?:[,.]\d+)*"
_LABEL_UNITS = ("year", "years", "position", "index", "periods", "code", "label")
_NUMERIC = re.compile(r"U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?|FLOAT|DOUBLE|DECIMAL")


def control(
    connection: DuckDBPyConnection, tables: dict[str, Table], settings: dict[str, Any], history: History | None = None
) -> tuple[dict[str, Table], dict[str, int]]:
    """The tables as they may be released, and the number of rows with suppressed figures in each."""
    rules = complete(policy.RULES, tables)
    implied = [rule for rule in rules if isinstance(rule, Implied)]
    echoes = [rule for rule in rules if isinstance(rule, Echo)]
    for figure in implied:
        _add(connection, figure)
    cells, record_limit = Cells(connection, rules), threshold(settings, from_records=True)
    confidential, hidden = choose(cells, rules, tables, settings, history)
    note_hidden(cells, tables, confidential)
    hiding = {name for name, _ in cells.by_column(confidential)}
    samples = rounding.sample_steps(connection, rules, hiding)

    derived = {denominators.DENOMINATORS, denominators.INDICATORS} & tables.keys()
    protected = sorted(
        {table for table, _ in cells.columns}
        | {echo.table for echo in echoes}
        | derived
        | ({small_areas.POPULATION, small_areas.PROJECTIONS} & tables.keys())
    )
    small_areas.list_codes(connection, tables)
    for name in protected:
        connection.execute(f"alter table {name} add column is_suppressed boolean default false")
    for (name, column), rows in cells.by_column(hidden).items():
        if column in tables[name].columns:
            # A figure that is in no sum, such as a bound or a share, could tell the hidden one, so it goes too.
            others = set(_figures(connection, name, tables[name])) - set(summed_columns(rules, name))
            connection.register("hidden_rows", pd.DataFrame({"hidden_row": rows}))
            _blank(connection, name, sorted({column} | others), "rowid in (from hidden_rows)")
    for figure in implied:
        connection.execute(f"alter table {figure.table} drop column {figure.name}")
    for echo in echoes:
        if row_count(connection, echo.source, "is_suppressed"):
            _blank_echo(connection, echo, tables[echo.table])
    for prose in (rule for rule in rules if isinstance(rule, Prose)):
        for column in (each for each in prose.column.split() if each in tables[prose.table].columns):
            _strike(connection, replace(prose, column=column), tables[prose.table], record_limit, protected)
    if derived:
        tables = denominators.protect(connection, tables, settings)
    # Small areas have a rule of their own, which must see their figures before they are rounded.
    figures = {name: _figures(connection, name, tables[name]) for name in protected if name != small_areas.PROJECTIONS}
    # A cell stays hidden after the threshold is lowered, and so must whatever kept it safe.
    earlier = (
        [manifest["settings"] for manifest in history.releases.values() if "settings" in manifest] if history else []
    )
    step = max(each["release_threshold"] for each in [settings, *earlier])
    coarse = scenarios.at_risk(tables, figures, hiding) if step else []
    for name in coarse:
        scenarios.hide_in_all(connection, tables, name, figures[name])
    small_areas.protect(connection, tables, settings, hiding)
    if _FORECASTS in tables and row_count(connection, _FORECASTS):
        connection.execute(render("disclosure/derived.sql", threshold=settings["release_threshold"]))
    # Rounding comes after every rule that looks at a figure's size. A derived count may be small whatever else is hidden.
    for name in {*coarse, *({_FORECASTS} & figures.keys() if settings["release_threshold"] else ())}:
        scenarios.round_counts(connection, tables[name], name, figures[name], step)
    if settings["release_threshold"]:
        hiding |= {name for name in derived if row_count(connection, name, "is_suppressed")}
    _round(connection, tables, settings["release_rounding"], hiding, samples)
    if derived:
        denominators.restate_rates(connection)
    flagged = {
        name: replace(tables[name], columns=tables[name].columns | {"is_suppressed": _FLAG}) for name in protected
    }
    counts = {name: row_count(connection, name, "is_suppressed") for name in protected}
    return tables | flagged, {name: count for name, count in counts.items() if count}


def _round(
    connection: DuckDBPyConnection, tables: dict[str, Table], base: int, hiding: set[str], samples: dict[ScaledUp, int]
) -> None:
    stated = stated_rules(policy.RULES, tables)
    filled = {name: table for name, table in tables.items() if row_count(connection, name)}
    if base:
        for sample, step in samples.items():
            rounding.round_estimates(connection, filled, stated, sample, max(step, base))
        for name, table in filled.items():
            rounding.round_people(connection, name, table, base)
    for name in rounding.tables_at_risk(filled, hiding):
        rounding.coarsen(connection, name, tables[name], _figures(connection, name, tables[name]), stated)


def _add(connection: DuckDBPyConnection, figure: Implied) -> None:
    connection.execute(f"""
        create or replace table {figure.table} as
        select *, {figure.expression} as {figure.name} from {figure.table} as cells order by rowid
    """)


def _figures(connection: DuckDBPyConnection, name: str, table: Table) -> list[str]:
    """Every number that does not just say what its row is about."""
    rows = connection.table(name)
    numeric = {column for column, kind in zip(rows.columns, rows.types, strict=True) if _NUMERIC.match(str(kind))}
    return [column for column in table.columns if column in numeric - {*table.key, *table.with_unit(*_LABEL_UNITS)}]


def _blank(connection: DuckDBPyConnection, name: str, columns: list[str], where: str) -> None:
    blanks = "".join(f"{column} = null, " for column in columns)
    connection.execute(f"update {name} as echo set {blanks} is_suppressed = true where {where}")


def _blank_echo(connection: DuckDBPyConnection, echo: Echo, table: Table) -> None:
    columns = echo.only.split() or [
        each for each in _figures(connection, echo.table, table) if each not in echo.keep.split()
    ]
    has_figure = " or ".join(f"{column} is not null" for column in echo.only.split()) or "true"
    is_echo = f"exists (from {echo.source} as source where source.is_suppressed and {echo.condition})"
    _blank(connection, echo.table, columns, f"({has_figure}) and {is_echo}")


def _strike(connection: DuckDBPyConnection, prose: Prose, table: Table, limit: float, protected: list[str]) -> None:
    name, column = prose.table, prose.column
    is_any_size = prose.source in protected and row_count(connection, str(prose.source), "is_suppressed") > 0

    def struck(found: re.Match[str]) -> str:
        is_secret = is_any_size or 0 < float(found[1].replace(",", "")) < limit
        return found[0].replace(found[1], _STRUCK, 1) if is_secret else found[0]

    rows = f"select rowid, {column}, {'is_suppressed' if name in protected else 'false'} from {name}"
    changes = []
    for row, text, is_suppressed in connection.sql(f"{rows} where typeof({column}) = 'VARCHAR'").fetchall():
        safe = text and (re.sub(_NUMBER, _STRUCK, text) if is_suppressed else text)
        safe = re.sub(prose.count, struck, safe) if safe and prose.count else safe
        if safe != text:
            changes.append((row, safe))
    if changes:
        connection.register("struck", pd.DataFrame(changes, columns=["struck_row", "struck_text"]))
        # Where the text is part of the key, its old order would hint at the figures, and two rows may now be one.
        connection.execute(f"""
            update {name} set {column} = struck_text from struck where {name}.rowid = struck_row;
            create or replace table {name} as select distinct on ({", ".join(table.key)}) * from {name}
            order by {", ".join(table.key)}, rowid
        """)
