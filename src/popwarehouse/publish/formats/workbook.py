"""The headline tables as an accessible workbook in the UK government's style."""

import warnings
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

import gptables
import pandas as pd
from duckdb import DuckDBPyConnection
from xlsxwriter.utility import xl_cell_to_rowcol, xl_range

from popwarehouse.publish.build import Build
from popwarehouse.publish.formats.headlines import SHEETS

SUPPRESSED, NOT_AVAILABLE = "[c]", "[x]"
MOST_ROWS = 5_000
_WIDEST_COLUMN = 70
_STYLE: dict[str, Any] = {"font_name": "Arial", "font_size": 12, "text_wrap": True}
_STYLES: dict[str, dict[str, str]] = {
    "text": {"valign": "top"},
    "whole": {"align": "right", "num_format": "#,##0"},
    "decimal": {"align": "right"},
}


class _Column(NamedTuple):
    heading: str
    style: str
    cells: list[Any]

    @property
    def widest(self) -> str | float:
        """gptables reads links and note marks in text, so it gets a stand-in of the same length."""
        cell = max(self.cells, key=lambda cell: len(str(cell)))
        return "n" * min(max(len(cell), 1), _WIDEST_COLUMN) if self.style == "text" else cell


def _columns(rows: pd.DataFrame) -> Iterator[_Column]:
    is_suppressed = rows.pop("is_suppressed") if "is_suppressed" in rows else pd.Series(False, rows.index)
    markers = is_suppressed.map({True: SUPPRESSED, False: NOT_AVAILABLE})
    numeric = rows.select_dtypes("number").columns
    for name, cells in rows.items():
        heading = name.replace("_95", " 95% bound").replace("_", " ").capitalize()
        if name in numeric:
            figures = cells.round(4)
            style = "whole" if "year" not in name and (figures.dropna() % 1 == 0).all() else "decimal"
            yield _Column(heading, style, figures.astype(object).where(figures.notna(), markers).tolist())
        else:
            yield _Column(heading, "text", cells.astype("str").fillna(NOT_AVAILABLE).tolist())


def _sheet(name: str, title: str, columns: list[_Column], is_cut: bool, is_simulated: bool) -> Any:
    """gptables is slow for each cell, so it lays out the sheet around one row, and `_fill` writes the real ones."""
    cut = [f"Only the first {MOST_ROWS:,} rows are shown. The release's CSV files have them all."] if is_cut else []
    return gptables.GPTable(
        table=pd.DataFrame({column.heading: [column.widest] for column in columns}, dtype=object),
        table_name=name.lower(),
        title=f"{title} (simulated data)" if is_simulated else title,
        subtitles=cut,
        instructions=f"This worksheet contains one table. {SUPPRESSED} is suppressed, and {NOT_AVAILABLE} is not available.",
        index_columns={},
    )


def _fill(worksheet: Any, columns: list[_Column], styles: dict[str, Any]) -> None:
    (table,) = worksheet.tables
    header_row, _ = xl_cell_to_rowcol(table["range"].split(":")[0])
    table["range"] = table["a_range"] = xl_range(header_row, 0, header_row + len(columns[0].cells), len(columns) - 1)
    for at, column in enumerate(columns):
        for row, cell in enumerate(column.cells, start=header_row + 1):
            write = worksheet.write_string if isinstance(cell, str) else worksheet.write_number
            write(row, at, cell, styles[column.style])


def write_workbook(connection: DuckDBPyConnection, build: Build, path: Path) -> None:
    is_simulated = build.facts["data_origin"] == "simulated"
    sheets, columns = {}, {}
    for name, (title, query) in SHEETS.items():
        rows = connection.sql(query).limit(MOST_ROWS + 1).df()
        if len(rows):
            columns[name] = list(_columns(rows.head(MOST_ROWS).copy()))
            sheets[name] = _sheet(name, title, columns[name], len(rows) > MOST_ROWS, is_simulated)
    rounding = build.settings["release_rounding"]
    cover = gptables.Cover(
        title=f"Population statistics: release {build.facts['release']}"
        + (" (simulated data)" if is_simulated else ""),
        intro=[
            "These figures are simulated, and describe no real place."
            if is_simulated
            else "Estimates from the supplied inputs.",
            *(["Some figures are doubtful. The first worksheet lists them."] if "Quality_findings" in sheets else []),
        ],
        about=[
            "Headline tables only. Every table is in the release's Parquet, CSV and DuckDB files.",
            f"Counts are rounded to the nearest {rounding}, so parts may not sum to totals."
            if rounding
            else "Counts are unrounded.",
        ],
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        workbook = gptables.produce_workbook(str(path), sheets, cover=cover, workbook_options={"in_memory": True})
    styles = {name: workbook.add_format(_STYLE | style) for name, style in _STYLES.items()}
    for name in sheets:
        _fill(workbook.get_worksheet_by_name(name), columns[name], styles)
    # A fixed date keeps the clock out of the file.
    workbook.set_properties({"title": cover.title, "created": datetime(2000, 1, 1)})
    workbook.close()
