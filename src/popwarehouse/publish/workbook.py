"""The headline tables as an accessible workbook in the UK government's style."""

import warnings
from datetime import datetime
from pathlib import Path
from typing import Any

import gptables
import pandas as pd
from duckdb import DuckDBPyConnection
from xlsxwriter.utility import xl_cell_to_rowcol

from popwarehouse.publish.build import Build
from popwarehouse.publish.headlines import SHEETS

SUPPRESSED, NOT_AVAILABLE = "[c]", "[x]"
MOST_ROWS = 5_000
_WIDEST_COLUMN = 70


def _cells(rows: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The table for gptables, and its text by column number. gptables reads links and note marks in text, so it gets stand-ins."""
    is_suppressed = rows.pop("is_suppressed") if "is_suppressed" in rows else pd.Series(False, rows.index)
    text = rows.select_dtypes(exclude="number").astype("str").fillna(NOT_AVAILABLE)
    figures = rows.select_dtypes("number").round(4).astype(object)
    markers = is_suppressed.map({True: SUPPRESSED, False: NOT_AVAILABLE})
    stand_ins = text.map(lambda cell: "n" * min(max(len(cell), 1), _WIDEST_COLUMN)).astype(object)
    table = pd.concat([stand_ins, figures.where(figures.notna(), markers, axis="index")], axis="columns")[rows.columns]
    return table, text.rename(columns=rows.columns.get_loc)


def _sheet(name: str, title: str, table: pd.DataFrame, is_cut: bool, is_simulated: bool) -> Any:
    whole = [
        column
        for column in table
        if "year" not in column and table[column].map(lambda cell: isinstance(cell, str) or cell % 1 == 0).all()
    ]
    headings = {column: column.replace("_95", " 95% bound").replace("_", " ").capitalize() for column in table}
    cut = [f"Only the first {MOST_ROWS:,} rows are shown. The release's CSV files have them all."] if is_cut else []
    return gptables.GPTable(
        table=table.rename(columns=headings),
        table_name=name.lower(),
        title=f"{title} (simulated data)" if is_simulated else title,
        subtitles=cut,
        instructions=f"This worksheet contains one table. {SUPPRESSED} is suppressed, and {NOT_AVAILABLE} is not available.",
        index_columns={},
        additional_formatting=[
            {"column": {"columns": [headings[column] for column in whole], "format": {"num_format": "#,##0"}}}
        ],
    )


def write_workbook(connection: DuckDBPyConnection, build: Build, path: Path) -> None:
    is_simulated = build.facts["data_origin"] == "simulated"
    sheets, texts = {}, {}
    for name, (title, query) in SHEETS.items():
        rows = connection.sql(query).limit(MOST_ROWS + 1).df()
        if len(rows):
            table, texts[name] = _cells(rows.head(MOST_ROWS).copy())
            sheets[name] = _sheet(name, title, table, len(rows) > MOST_ROWS, is_simulated)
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
    style = workbook.add_format({"font_name": "Arial", "font_size": 12, "text_wrap": True, "valign": "top"})
    for name, text in texts.items():
        worksheet = workbook.get_worksheet_by_name(name)
        header_row, _ = xl_cell_to_rowcol(worksheet.tables[0]["range"].split(":")[0])
        for at, cells in text.items():
            for row, cell in enumerate(cells, start=header_row + 1):
                worksheet.write_string(row, at, cell, style)
    # A fixed date keeps the clock out of the file.
    workbook.set_properties({"title": cover.title, "created": datetime(2000, 1, 1)})
    workbook.close()
