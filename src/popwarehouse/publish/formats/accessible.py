"""Tables as a workbook in the UK government's accessible style: a cover, contents, and one table a sheet."""

import re
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

import gptables
import pandas as pd
from xlsxwriter.utility import xl_cell_to_rowcol, xl_range

SUPPRESSED, NOT_AVAILABLE = "[c]", "[x]"
INSTRUCTIONS = f"This worksheet contains one table. {SUPPRESSED} is suppressed, and {NOT_AVAILABLE} is not available."
_WIDEST_COLUMN = 70
_STYLE: dict[str, Any] = {"font_name": "Arial", "font_size": 12, "text_wrap": True, "valign": "top"}
_STYLES: dict[str, dict[str, str]] = {
    "text": {},
    "whole": {"align": "right", "num_format": "#,##0"},
    "tenths": {"align": "right", "num_format": "#,##0.0"},
    "decimal": {"align": "right"},
}


class Cover(NamedTuple):
    title: str
    intro: Sequence[str]
    about: Sequence[str]


class Page(NamedTuple):
    title: str
    lines: Sequence[str]
    """What stands between the title and the table."""
    rows: pd.DataFrame
    """A blank is marked as suppressed where the column is_suppressed, which is not shown, is true."""
    draw: Callable[[Any, dict[str, int]], None] | None = None
    """Adds a chart to the workbook, given the row of each sheet's headings."""


class _Column(NamedTuple):
    heading: str
    style: str
    cells: list[Any]

    @property
    def widest(self) -> str | float:
        cell = max(self.cells, key=lambda cell: len(str(cell)))
        return _stand_in(cell[:_WIDEST_COLUMN]) if self.style == "text" else cell


def _stand_in(text: str) -> str:
    """gptables reads links, formulas and note marks in text, so it lays out this, and the text is written over it."""
    return "n" * max(len(text), 1)


def _heading(name: str) -> str:
    words = re.sub(r"_(80|95)$", r" \1% bound", name).replace("_percent", " (%)")
    return words.replace("mid_year", "mid-year").replace("_", " ").capitalize().replace(" june", " June")


def _columns(rows: pd.DataFrame) -> Iterator[_Column]:
    is_suppressed = rows.pop("is_suppressed") if "is_suppressed" in rows else pd.Series(False, rows.index)
    markers = is_suppressed.fillna(False).map({True: SUPPRESSED, False: NOT_AVAILABLE})
    numeric = rows.select_dtypes("number").columns
    for name, cells in rows.items():
        if name in numeric:
            figures = cells.round(4)
            shown = figures.dropna()
            style = "tenths" if (shown.round(1) == shown).all() else "decimal"
            if name.endswith("year"):
                style = "decimal"
            elif (shown % 1 == 0).all() and not name.endswith("_percent"):
                style = "whole"
            yield _Column(_heading(name), style, figures.astype(object).where(figures.notna(), markers).tolist())
        else:
            yield _Column(_heading(name), "text", cells.astype("str").fillna(NOT_AVAILABLE).tolist())


def _outline(name: str, page: Page, columns: list[_Column]) -> Any:
    """gptables is slow for each cell, so it lays out the sheet around one row, and `_fill` writes the real ones."""
    return gptables.GPTable(
        table=pd.DataFrame({column.heading: [column.widest] for column in columns}, dtype=object),
        table_name=name.lower(),
        title=_stand_in(page.title),
        instructions=_stand_in(page.lines[0]),
        legend=[_stand_in(line) for line in page.lines[1:]],
        index_columns={},
    )


def _header_row(worksheet: Any) -> int:
    (table,) = worksheet.tables
    return xl_cell_to_rowcol(table["range"].split(":")[0])[0]


def _write_over(worksheet: Any, first_row: int, column: int, texts: Sequence[str]) -> None:
    for row, text in enumerate(texts, start=first_row):
        worksheet.write_string(row, column, text, worksheet.table[row][column].format)


def _fill(worksheet: Any, columns: list[_Column], styles: dict[str, Any]) -> None:
    (table,), header_row = worksheet.tables, _header_row(worksheet)
    table["range"] = table["a_range"] = xl_range(header_row, 0, header_row + len(columns[0].cells), len(columns) - 1)
    for at, column in enumerate(columns):
        for row, cell in enumerate(column.cells, start=header_row + 1):
            write = worksheet.write_string if isinstance(cell, str) else worksheet.write_number
            write(row, at, cell, styles[column.style])
    worksheet.set_landscape()
    worksheet.fit_to_pages(1, 0)
    worksheet.repeat_rows(header_row)


def write_pages(path: Path, cover: Cover, pages: Mapping[str, Page]) -> None:
    columns = {name: list(_columns(page.rows.copy())) for name, page in pages.items()}
    outlines = {name: _outline(name, page, columns[name]) for name, page in pages.items()}
    front = gptables.Cover(title="Title", intro=["Text"] * len(cover.intro), about=["Text"] * len(cover.about))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        workbook = gptables.produce_workbook(str(path), outlines, cover=front, workbook_options={"in_memory": True})
    first, contents, *worksheets = workbook.worksheets()
    lines = [cover.title, "Introductory information", *cover.intro, "About these data", *cover.about]
    _write_over(first, 0, 0, lines)
    _write_over(contents, _header_row(contents) + 1, 1, [page.title for page in pages.values()])
    styles = {name: workbook.add_format(_STYLE | style) for name, style in _STYLES.items()}
    for worksheet, (name, page) in zip(worksheets, pages.items(), strict=True):
        _write_over(worksheet, 0, 0, [page.title, *page.lines])
        _fill(worksheet, columns[name], styles)
    header_rows = {name: _header_row(worksheet) for worksheet, name in zip(worksheets, pages, strict=True)}
    for draw in filter(None, (page.draw for page in pages.values())):
        draw(workbook, header_rows)
    # A fixed date keeps the clock out of the file.
    workbook.set_properties({"title": cover.title, "created": datetime(2000, 1, 1)})
    workbook.close()
