"""Publishers' wide tables: one row per area, one column per age, year or component."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import transcribe
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.cells import Cell
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE

_FEWEST_AGES = 60
_CODE_HEADING = re.compile(r"((area|la|lad|geography|ons|gss)_?)?codes?(_?\d+)?|lad_?\d{2,4}_?(cd|code)")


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
    uncoded: Sequence[str] = ()
    """The labels of rows that have figures but no official code."""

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
        rows, uncoded = [], []
        for line, row in sheet.below(header):
            if len(row) > at and OFFICIAL_CODE.fullmatch(code := cells.text(cells.without_marks(row[at])).upper()):
                # Some editions indent a name by putting it in a later column.
                name = next(filter(None, map(cells.text, row[at + 1 : at + 4])), code)
                rows.append(AreaRow(code, name, line, row))
            elif sum(map(cells.is_number, row)) > 3:
                uncoded.append(" ".join(filter(None, map(cells.text, row[at : at + 2]))))
        return AreaSheet(sheet, header, rows, uncoded) if rows else None
    return None


def age_columns(table: AreaSheet) -> dict[int, int]:
    """The position of each single year of age, if the sheet has them as headings."""
    read = (cells.tried(cells.age, cells.without_marks(heading)) for heading in table.headings)
    ages = {age: position for position, age in enumerate(read) if age is not None and age <= 125}
    return ages if len(ages) >= _FEWEST_AGES else {}


def lengthen(table: AreaSheet, rows: Sequence[AreaRow], slices: Sequence[Slice], declaration: Input) -> pd.DataFrame:
    """The slices as rows of an input. Faults name the publisher's own line and heading."""
    if not rows or not slices:
        return declaration.no_rows()
    columns: dict[str, list[object]] = defaultdict(list)
    figures = {name for part in slices for name in part.positions}
    for part in slices:
        for name, value in {**part.fixed, "source_file": table.sheet.place}.items():
            columns[name] += [value] * len(rows)
        for name in sorted(figures):
            at = part.positions.get(name)
            columns[name] += [None if at is None else row.cell(at) for row in rows]
            heading = name if at is None else " ".join(cells.text(table.headings[at]).split())
            columns[f"{name}_heading"] += [heading] * len(rows)
        columns["area_code"] += [row.code for row in rows]
        columns["source_line"] += [row.line for row in rows]
    return transcribe(columns, table.sheet, declaration)


def added(parts: list[Cell]) -> Cell:
    """Their sum, or else the first that is no number, for the reader to judge."""
    total = 0.0
    for part in parts:
        if (figure := cells.figure(part)) is None:
            return part
        total += figure
    return total
