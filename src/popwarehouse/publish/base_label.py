"""A column that says so in every table whose figures rest on an adjusted base, since a table travels alone."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table

COLUMN, LABEL = "base_adjustment", "adjusted by indicators, not official"
ADJUSTED = (
    "The population since the latest census has been adjusted by counts of homes, employees or the like. Those figures, "
    "and all that are forecast from them, are not the official estimates."
)
_ABOUT = ("Says that the population since the latest census is adjusted, as the var of this name asked.", "label")
_UNITS = ("people", "people_or_fraction", "as_measured", "as the measure")
# The official figures, and the cross-check that sets the two side by side, are as they would be without it.
_ON_THE_BASE = re.compile(
    r"(fact_)?(population(?!_official|_cross_check)|small_area_|derived_|labour_(market|population|calibration))"
    r"|(revisions|survey_estimates)$"
)


def is_adjusted(settings: Mapping[str, Any]) -> bool:
    return settings.get("base_adjustment") == "indicators"


def with_base_label(
    connection: DuckDBPyConnection, tables: dict[str, Table], settings: Mapping[str, Any]
) -> dict[str, Table]:
    tables = dict(tables)
    for name, table in tables.items() if is_adjusted(settings) else ():
        if _ON_THE_BASE.match(name) and table.with_unit(*_UNITS) and not table.is_users_own:
            connection.execute(f"alter table {name} add column {COLUMN} varchar default '{LABEL}'")
            tables[name] = replace(table, columns=table.columns | {COLUMN: _ABOUT})
    return tables
