"""Publishers' wide tables: one row per area, one column per age, year or component."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import pandas as pd

from popwarehouse.inputs import cells
from popwarehouse.inputs.cells import Cell
from popwarehouse.inputs.declaration import Areas, Input
from popwarehouse.inputs.guard import guard
from popwarehouse.inputs.layout import RawTable
from popwarehouse.inputs.sheets import HEADER_SEARCH_ROWS, Sheet

AREA_CODE = re.compile(r"[A-Z]\d{8}")
_CODE_HEADING = re.compile(r"((area|la|lad|geography|ons|gss)_?)?codes?(_?\d+)?|lad\d\dcd")


@dataclass(frozen=True)
class AreaRow:
    code: str
    name: str
    line: int
    cells: Sequence[Cell]

    def cell(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else None


@dataclass(frozen=True)
class AreaSheet:
    sheet: Sheet
    header: int
    rows: list[AreaRow]

    @property
    def headings(self) -> Sequence[Cell]:
        return self.sheet.rows[self.header]

    @property
    def slugs(self) -> list[str]:
        return [cells.slug(heading) for heading in self.headings]

    @property
    def titles(self) -> list[str]:
        return self.sheet.text_above(self.header)


@dataclass(frozen=True)
class Slice:
    """What one group of columns holds for each area: fixed key values, and the position of each figure."""

    fixed: Mapping[str, object]
    positions: Mapping[str, int]


def area_sheet(sheet: Sheet) -> AreaSheet | None:
    """The sheet's rows that carry an official area code, if it has a heading for such codes."""
    for header, headings in enumerate(sheet.rows[:HEADER_SEARCH_ROWS]):
        at = next((at for at, cell in enumerate(headings[:4]) if _CODE_HEADING.fullmatch(cells.slug(cell))), None)
        if at is None:
            continue
        rows = []
        for line, row in zip(sheet.lines[header + 1 :], sheet.rows[header + 1 :], strict=True):
            if len(row) > at and AREA_CODE.fullmatch(code := cells.text(row[at]).upper()):
                # Some editions indent a name by putting it in a later column.
                name = next(filter(None, map(cells.text, row[at + 1 : at + 4])), code)
                rows.append(AreaRow(code, name, line, row))
        return AreaSheet(sheet, header, rows) if rows else None
    return None


def lengthen(table: AreaSheet, rows: Sequence[AreaRow], slices: Sequence[Slice], declaration: Input) -> pd.DataFrame:
    """The slices as guarded rows of an input. Faults name the publisher's own line and heading."""
    records, place = [], table.sheet.place
    for part in slices:
        headings = {
            f"{name}_heading": " ".join(cells.text(table.headings[at]).split()) for name, at in part.positions.items()
        }
        for row in rows:
            figures = {name: row.cell(at) for name, at in part.positions.items()}
            source = {"source_file": place, "source_line": row.line}
            records.append({**part.fixed, **figures, **headings, **source, "area_code": row.code})
    return guard_records(records, table.sheet, declaration)


def guard_records(records: list[dict[str, object]], sheet: Sheet, declaration: Input) -> pd.DataFrame:
    """Check cells and keys. A publisher's areas and grid are checked where its editions are brought together."""
    raw = pd.DataFrame(records, dtype=object).astype({"source_file": "str", "source_line": int})
    cells_only = replace(declaration, areas=Areas.UNCHECKED, checks=())
    return guard(RawTable(raw, sheet.place, sheet.delimiter), cells_only, lambda _: None)[0]
