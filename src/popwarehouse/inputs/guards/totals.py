"""Total rows: checked against their parts, then dropped."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.table import Table

TOTAL_WORDS = frozenset(
    {"total", "totals", "grand_total", "subtotal", "all", "both", "both_sexes", "persons", "all_persons"}
    | {"people", "all_people", "all_ages", "all_areas", "t", "p"}
)
# Gross moves do not add up across areas: a move within a region leaves one part and enters another.
_NOT_ADDITIVE_OVER_AREAS = ("internal_in", "internal_out")


def find_total_cells(table: Table) -> pd.DataFrame:
    """For each total row, which key cells stand for all values: those with a word such as Total, and blanks."""
    key = [name for name in table.declaration.key if name in table.typed_as]
    words = table.typed_as[key].apply(each_distinct, read=cells.slug)
    is_total = words.isin(TOTAL_WORDS)
    if "area_code" in key:
        areas = table.other("areas")
        codes = {"T", "P"} | (set() if areas is None else set(areas["area_code"]))
        is_total["area_code"] &= ~each_distinct(table.typed_as["area_code"], cells.text).isin(codes)
    # A column that holds nothing but "Persons" has no parts to total, and is judged like any other label.
    is_total &= ~(is_total | (words == "")).all()
    return (is_total | (words == "")).loc[is_total.any(axis="columns")]


def each_distinct(column: pd.Series, read: Callable[[cells.Cell], str]) -> pd.Series:
    return column.map({cell: read(cell) for cell in column.unique()})


def check_total_rows(table: Table, totals: pd.DataFrame, total_cells: pd.DataFrame) -> Iterator[Fault]:
    for pattern, rows in total_cells.groupby(list(total_cells.columns)):
        fixed = [name for name, is_total in zip(total_cells.columns, pattern, strict=True) if not is_total]
        yield from compare_with_parts(table, totals.loc[rows.index], table.rows, fixed, "area_code" not in fixed)


def _rounding(figures: pd.Series, others: pd.Series) -> int:
    """The unit to which figures were rounded, or 0. A few round numbers may be chance, unless the others are round too."""
    seen = figures.dropna().unique()
    if len(seen) < 5:
        seen = pd.concat([figures, others]).dropna().unique()
    return next((unit for unit in (1000, 100, 50, 10, 5) if len(seen) >= 5 and not (seen % unit).any()), 0)


def compare_with_parts(
    table: Table, totals: pd.DataFrame, parts: pd.DataFrame, shared: list[str], over_areas: bool
) -> Iterator[Fault]:
    """Faults for totals that differ from the sum of the parts with the same values in the shared columns."""
    counts = table.declaration.counts
    groups = parts.assign(everything=0).groupby([*shared, "everything"], dropna=False)
    sums = groups[counts].sum(skipna=False).assign(parts=groups.size()).reset_index()
    matched = totals[shared].assign(everything=0).merge(sums, how="left").set_axis(totals.index)
    problem = "is a total, but the file has none of the rows that it totals; give figures for the lowest level"
    yield from table.faults(matched["parts"].isna(), None, problem)
    for name in counts:
        if over_areas and name in _NOT_ADDITIVE_OVER_AREAS:
            continue
        slack = (_rounding(totals[name], parts[name]) + _rounding(parts[name], totals[name]) * matched["parts"]) / 2
        # Parts shown with decimals were probably rounded, each by up to 0.05.
        if (parts[name] % 1 > 0).any():
            slack += 0.5 + 0.05 * matched["parts"]
        wrong = np.abs(totals[name] - matched[name]) > slack + 1e-9 * np.abs(matched[name])
        if over_areas and "component" in shared:
            wrong &= totals["component"] != "internal"
        for row in totals.index[wrong]:
            yield table.fault(
                row, name, f"expected this total to equal the sum of its parts, {matched.at[row, name]:,.10g}"
            )
