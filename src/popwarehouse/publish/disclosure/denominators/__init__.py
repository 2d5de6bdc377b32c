"""Disclosure control for the denominators and indicators, once the tables beneath them have had theirs.

Their bands and groups overlap in any way that the user likes, so they take no part in the search for cover. A figure is
shown only if it can be had from released ones, or if none of the people in it is in a hidden cell or a small slice.

What is blanked, and when:

- A band, for that sex and `persons`: It overlaps a hidden age group. The total of all persons stays if
  `population_components` shows it
- A band that cuts an age group: The cuts leave a slice below `release_threshold`, as age 15 is left by `0 to 15`.
  Another area with the same parent loses the band too
- The same: A single age in that group is hidden in `population_official`
- A group's figure, or a year's: It is blanked for any of its areas or quarters
- Median age and dependency ratios: Any of the area's bands is blanked, or there is a threshold and no band has an
  edge at 16 or at 65
- A year's component: Any of its quarters is hidden. Rates of growth are worked out again from the rounded counts
"""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.cells import DUST
from popwarehouse.publish.sql import read_yaml, render, row_count

DENOMINATORS, INDICATORS = "population_denominators", "population_indicators"
WORKING_COLUMN = "smallest_slice"
_SOURCES = ("population_estimates", "population_components", "population_official")


def protect(connection: DuckDBPyConnection, tables: dict[str, Table], settings: dict[str, Any]) -> dict[str, Table]:
    """The tables, less the column that served only for this."""
    threshold = settings["release_threshold"]
    if threshold > 0 or any(row_count(connection, name, "is_suppressed") for name in _SOURCES):
        connection.register("partners", _partners(connection))
        connection.execute(
            f"create temporary table unsafe_cells as {_read('unsafe_cells.sql', threshold=threshold, dust=DUST)}"
        )
        _blank(connection, f"(period_type, period_end, area_code, sex, band) in ({_read('unsafe_denominators.sql')})")
        history = _read("unsafe_history.sql", threshold=threshold, dust=DUST)
        _blank(connection, f"(period_type, period_end, area_code, sex, band) in ({history})")
        _blank_indicators(connection)
    if not settings["release_single_ages"]:
        _blank(connection, "age_from = age_to and basis <> 'official'")
    connection.execute(f"alter table {DENOMINATORS} drop column {WORKING_COLUMN}")
    columns = {name: about for name, about in tables[DENOMINATORS].columns.items() if name != WORKING_COLUMN}
    return tables | {DENOMINATORS: replace(tables[DENOMINATORS], columns=columns)}


def restate_rates(connection: DuckDBPyConnection) -> None:
    connection.execute(_read("restate_rates.sql"))


def _read(file: str, **context: float) -> str:
    return render(f"disclosure/denominators/{file}", **context)


def _blank(connection: DuckDBPyConnection, where: str) -> None:
    blanks = "population = null, lower_95 = null, upper_95 = null, is_suppressed = true"
    connection.execute(f"update {DENOMINATORS} set {blanks} where {where}")


def _partners(connection: DuckDBPyConnection) -> pd.DataFrame:
    """The areas that lose a figure with each area, or their parent would tell it: a sibling, and one part at each level."""
    areas = connection.sql(f"""
        select area_code, parent_code from areas inner join {DENOMINATORS} using (area_code)
        group by all order by max(population) = 0, max(population), area_code
    """).fetchall()
    parents, children = dict(areas), defaultdict(list)
    for area, parent in areas:
        if parent in parents:
            children[parent].append(area)
    pairs = []
    for area in parents:
        branch = area
        while len(children[parents[branch]]) == 1:
            branch = parents[branch]
        others = [sibling for sibling in children[parents[branch]][:2] if sibling != branch]
        while others:
            pairs.append((area, others[0]))
            others = children[others[0]]
    return pd.DataFrame(pairs, columns=["area_code", "partner"], dtype="str")


def _blank_indicators(connection: DuckDBPyConnection) -> None:
    connection.execute(f"create temporary table unsafe_indicators as {_read('unsafe_indicators.sql')}")
    for figure, columns in read_yaml(_read("indicators.yml")).items():
        connection.execute(f"""
            update {INDICATORS} set {"".join(f"{column} = null, " for column in columns)} is_suppressed = true
            where coalesce({", ".join(columns)}) is not null
                and (period_end, area_code) in (select period_end, area_code from unsafe_indicators where figure = '{figure}')
        """)
