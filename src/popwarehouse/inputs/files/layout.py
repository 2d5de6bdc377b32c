"""Finding a declared table inside a sheet: under its titles, above its notes, by its headings."""

import difflib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from popwarehouse.inputs.declaration import Input, Kind, Need
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.files.text import Cell, folded, slug, text

_FOOTNOTE = re.compile(
    r"(sources?|notes?|footnotes?|end of \w+|crown copyright)\b|[#*©]|\[(note|\w\])|\(?\d{1,2}[.)] \D"
)
# Headings that are read only where the column has no heading of its own, so that a name may stand beside a code.
_STAND_INS = {
    "area_code": re.compile(r"(area|(local_)?authority)(_name)?"),
    "first_year": re.compile(r"(start|from)(_?year)?|year_(start|from)"),
    "last_year": re.compile(r"(end|to|until|final)(_?year)?|year_(end|to)"),
    "first_month": re.compile(r"(start|from)(_?month)?"),
    "last_month": re.compile(r"(end|to|until|final)(_?month)?"),
}


@dataclass
class RawTable:
    """Cells as they were typed, under their declared names, with source_file and source_line."""

    cells: pd.DataFrame
    file: str
    delimiter: str | None = None
    findings: list[Fault | Note] = field(default_factory=list)
    misshapen: list[int] = field(default_factory=list)
    """Rows with the wrong number of fields. They are reported once, not cell by cell."""
    value_labels: Mapping[str, Mapping[Cell, str]] = field(default_factory=dict)
    """What each column's codes stand for, in an SPSS or Stata file."""
    unread: Mapping[str, Sequence[Cell]] = field(default_factory=dict)
    """The cells under each heading that was passed over, where a column that limits the rows is absent."""
    header_line: int | None = None


def find_table(sheets: list[Sheet], declaration: Input) -> RawTable:
    """The input's cells from a text file, from one sheet of a workbook, or from all parts of a Parquet folder."""
    if declaration.recode:
        sheets = [declaration.recode(sheet) for sheet in sheets]
    if sheets and sheets[0].name is not None:
        chosen = _choose_sheet(sheets, declaration)
        if others := [f'"{sheet.name}"' for sheet in sheets if sheet is not chosen and sheet.has_content]:
            message = f'only the sheet "{chosen.name}" holds {declaration.name}; not read: {listed(others, limit=20)}'
            chosen.notes.append(Note("warning", "unused sheet", chosen.file, message))
        sheets = [chosen]
    parts = [_read_sheet(sheet, declaration) for sheet in sheets]
    if len(parts) == 1:
        return parts[0]
    findings = [finding for part in parts for finding in part.findings]
    unread = {heading: cells for part in parts for heading, cells in part.unread.items()}
    file = sheets[0].file.split("/")[0] + "/"
    return RawTable(joined([part.cells for part in parts]), file, None, findings, unread=unread)


def joined(parts: list[pd.DataFrame]) -> pd.DataFrame:
    """Raw cells one under another. A column that a part lacks is blank there, which NaN would not be."""
    names = dict.fromkeys(name for part in parts for name in part)
    filled = [part.assign(**{name: None for name in names if name not in part}) for part in parts]
    return pd.concat(filled, ignore_index=True)


def squeezed(heading: Cell) -> str:
    """Without underscores, AreaCode and area_code are the same heading."""
    return slug(heading).replace("_", "")


def column_names(declaration: Input) -> dict[str, str]:
    """The column under each squeezed heading."""
    return {
        name.replace("_", ""): column.name
        for column in reversed(declaration.columns)
        for name in (column.name, *column.aliases)
    }


def header_row(sheet: Sheet, declaration: Input) -> tuple[int, set[str]]:
    """The first row that names the most declared columns, and the columns that it names."""
    names = column_names(declaration)
    named = [
        {name for cell in set(map(text, row)) if (name := names.get(squeezed(cell)))}
        for row in sheet.rows[:HEADER_SEARCH_ROWS]
    ]
    return max(enumerate(named), key=lambda candidate: len(candidate[1]), default=(0, set()))


def _choose_sheet(sheets: list[Sheet], declaration: Input) -> Sheet:
    needed = {column.name for column in declaration.columns if column.need is not Need.NOTHING}
    named = [header_row(sheet, declaration)[1] for sheet in sheets]
    needed = needed or max(named, key=len)
    complete = [sheet for sheet, names in zip(sheets, named, strict=True) if names and needed <= names]
    if len(complete) > 1:
        names = listed([f'"{sheet.name}"' for sheet in complete])
        raise InputError.at(sheets[0].file, f"sheets {names} each hold this table; put all its rows on one sheet")
    return complete[0] if complete else max(sheets, key=lambda sheet: len(header_row(sheet, declaration)[1]))


def locate_columns(sheet: Sheet, header: int, declaration: Input) -> tuple[dict[str, int], list[Fault | Note]]:
    line = sheet.lines[header] or None
    positions: dict[str, int] = {}
    unknown: dict[str, str] = {}
    findings: list[Fault | Note] = []
    names = column_names(declaration)
    for position, heading in enumerate(sheet.rows[header]):
        name = names.get(squeezed(heading))
        if name in positions:
            findings.append(Fault(sheet.place, "expected one column with this heading, not two", line, name))
        elif name:
            positions[name] = position
        elif slug(heading):
            unknown[slug(heading)] = text(heading)
    for column in declaration.columns:
        if column.name in positions or column.is_own:
            continue
        # A survey's files have variables of their own under such headings.
        pattern = None if declaration.is_personal else _STAND_INS.get(column.name)
        if pattern and len(standing := list(filter(pattern.fullmatch, unknown))) == 1:
            positions[column.name] = list(map(slug, sheet.rows[header])).index(standing[0])
            message = f"the column {unknown.pop(standing[0])} is read as {column.name}"
            findings.append(Note("info", "headings", sheet.place, message))
        # A misspelt optional heading would otherwise lose its figures without a word.
        elif near := difflib.get_close_matches(column.name, unknown, n=1, cutoff=0.85):
            problem = f"expected the heading {column.name}; correct it, or rename the column to something unlike it"
            findings.append(Fault(sheet.place, problem, line, value=unknown.pop(near[0])))
        elif column.need is not Need.NOTHING:
            findings.append(Fault(sheet.place, f"the header has no column {column.name}", line))
    if unknown:
        message = f"{declaration.name} has no use for these columns: {listed(list(unknown.values()))}"
        findings.append(Note("warning", "unused column", sheet.place, message))
    return positions, findings


def _is_footnote(row: Sequence[Cell]) -> bool:
    filled = [plain for cell in row if (plain := folded(cell))]
    if len(filled) == 1 and len(re.findall(r"[^\W\d]{3,}", filled[0])) >= 3 and "\n" not in text(row[0]):
        return True
    return bool(_FOOTNOTE.match(filled[0])) and (len(filled) == 1 or bool(re.search("[ :]", filled[0])))


def _shape_problem(row: Sequence[Cell], headed: int, needed_width: int, usual_width: int) -> str | None:
    """Why a delimited row's cells cannot be trusted to sit under their headings."""
    if len(row) > usual_width or any(text(cell) for cell in row[headed:]):
        return f"has {len(row)} fields where the header has {headed}; perhaps a thousands separator is not in quotes"
    if any("\n" in str(cell) for cell in row[-1:]) and len(row) < headed:
        return "a quotation mark opens here and is never closed"
    if len(row) < needed_width:
        return f"has only {len(row)} of the header's {headed} fields; perhaps the file was cut short"
    return None


def _read_sheet(sheet: Sheet, declaration: Input) -> RawTable:
    header, named = header_row(sheet, declaration)
    if not named:
        names = ", ".join(column.name for column in declaration.columns if column.need is not Need.NOTHING)
        names = names or ", ".join(column.name for column in declaration.columns if not column.is_own)
        raise InputError.at(sheet.place, f"the file is empty or has no header; expected the columns {names}")
    positions, findings = locate_columns(sheet, header, declaration)
    findings += sheet.notes
    headings = sheet.rows[header]
    body = [(line, row) for line, row in sheet.below(header) if any(map(text, row)) and row != headings]
    while body and sheet.may_end_in_notes and _is_footnote(body[-1][1]):
        line, row = body.pop()
        note = " ".join(filter(None, map(text, row)))
        findings.append(Note("info", "footnote", sheet.place, f"line {line} was read as a note: {note[:120]}"))

    misshapen = []
    if sheet.delimiter:
        # People leave out a last, blank text cell. A missing figure could be any of the row's figures.
        needed_width = max(
            (at + 1 for name, at in positions.items() if not declaration.column(name).kind.is_free_text), default=1
        )
        usual_width = max(len(headings), min((len(row) for _, row in body), default=0))
        headed = max(position for position, heading in enumerate(headings) if text(heading)) + 1
        for index, (line, row) in enumerate(body):
            if len(row) != headed and (problem := _shape_problem(row, headed, needed_width, usual_width)):
                findings.append(Fault(sheet.place, problem, line))
                misshapen.append(index)
    columns = {name: [row[at] if at < len(row) else None for _, row in body] for name, at in positions.items()}
    labelled = {name: labels for name, at in positions.items() if (labels := sheet.value_labels.get(headings[at]))}
    for name, labels in labelled.items():
        if declaration.column(name).kind in (Kind.LABEL, Kind.NAME):
            columns[name] = [labels.get(cell, cell) for cell in columns[name]]
    frame = pd.DataFrame(columns, dtype=object).assign(source_file=sheet.place, source_line=[line for line, _ in body])
    is_wide = not declaration.is_personal and any(column.name not in positions for column in declaration.limits)
    unread = {
        text(heading): [row[at] for _, row in body if at < len(row)]
        for at, heading in enumerate(headings)
        if is_wide and at not in positions.values()
    }
    header_line = sheet.lines[header] or None
    return RawTable(frame, sheet.place, sheet.delimiter, findings, misshapen, labelled, unread, header_line)
