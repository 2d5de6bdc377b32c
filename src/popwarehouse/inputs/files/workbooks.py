"""A workbook's sheets as grids. calamine gives a cell that has no usable value as a blank, so those are found first."""

import io
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

import xlrd
from python_calamine import CalamineWorkbook

from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.limits import column_number
from popwarehouse.inputs.files.text import UNCALCULATED, Cell, text

Grids = dict[str, list[Sequence[Cell]]]

# calamine holds the whole rectangle that a sheet's cells span, however few of them are filled.
_LARGEST_RECTANGLE = 2 * 10**7
_ROW, _COLUMN = re.compile(rb'row r="(\d+)"'), re.compile(rb'<(?:\w+:)?c r="([A-Z]+)')
_FAR_COLUMN, _NEAR_COLUMNS = re.compile(rb'c r="[A-Z]{3}'), 26 * 27
_ERROR_TYPE = re.compile(rb'(<(?:\w+:)?c [^>]*)t="e"')
_NO_RESULT = re.compile(rb'<c (r="\w+")(?: s="\d+")?(?: t="n")?><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
_ODS_ERROR = re.compile(rb'office:string-value=""(?=[^>]*calcext:value-type="error")')
_ODS_REPEATS = re.compile(rb'number-rows-repeated="(\d+)"(?=.*?<text:p)', re.S)


def read_workbook(path: Path) -> Grids:
    content = path.read_bytes()
    if content.startswith(b"\xd0\xcf"):
        return _with_xls_errors(_read(content), content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheets = {name: part for name, part in parts.items() if re.search(r"worksheets/[^/]+\.xml$|^content\.xml$", name)}
    marked = {name: _with_errors_as_text(part) for name, part in sheets.items()}
    if marked != sheets:
        with zipfile.ZipFile(rewritten := io.BytesIO(), "w") as archive:
            for name, part in (parts | marked).items():
                archive.writestr(name, part)
        content = rewritten.getvalue()
    if _ods_rows(sheets.get("content.xml", b"")) > 200_000:
        raise InputError.at(path.name, "a sheet has a stray cell far below its table; delete the rows between")
    is_sparse = any(map(_is_sparse, sheets.values()))
    # The largest workbooks unpack to most of a gigabyte, which need not be held beside their cells.
    del parts, sheets, marked
    return _read_sparse(content) if is_sparse else _read(content)


def _read(content: bytes) -> Grids:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {
        name: list(workbook.get_sheet_by_name(name, load_merged_cells=False).to_python(skip_empty_area=False))
        for name in workbook.sheet_names
    }


def _with_errors_as_text(sheet: bytes) -> bytes:
    if b't="e"' in sheet:
        sheet = _ERROR_TYPE.sub(rb'\1t="str"', sheet)
    if b"<f" in sheet:
        sheet = _NO_RESULT.sub(rb'<c \1 t="str"><v>' + UNCALCULATED.encode() + b"</v></c>", sheet)
    return _ODS_ERROR.sub(b"", sheet) if b'value-type="error"' in sheet else sheet


def _with_xls_errors(grids: Grids, content: bytes) -> Grids:
    for sheet in xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ignore_workbook_corruption=True):
        for row in range(sheet.nrows):
            if xlrd.XL_CELL_ERROR in (types := sheet.row_types(row)):
                grids[sheet.name][row] = [
                    xlrd.error_text_from_code[sheet.cell_value(row, at)] if kind == xlrd.XL_CELL_ERROR else cell
                    for at, (kind, cell) in enumerate(zip(types, grids[sheet.name][row], strict=False))
                ]
    return grids


def _ods_rows(content: bytes) -> int:
    """The longest run of identical rows that has text after it on its sheet."""
    runs = (_ODS_REPEATS.findall(sheet) for sheet in content.split(b"</table:table>"))
    return max((int(run) for sheet in runs for run in sheet), default=0)


def _is_sparse(sheet: bytes) -> bool:
    last_row = max(map(int, _ROW.findall(sheet)), default=0)
    # A full sheet with no column past ZZ cannot be sparse, and listing its cells would take longer than reading them.
    if last_row * _NEAR_COLUMNS <= max(_LARGEST_RECTANGLE, 10 * sheet.count(b'c r="')) and not _FAR_COLUMN.search(
        sheet
    ):
        return False
    # No sheet of so few rows is too large, and most are spared the scan of their cells.
    columns = _COLUMN.findall(sheet) if last_row * 2**14 > _LARGEST_RECTANGLE else []
    width = max(map(column_number, set(columns)), default=0)
    return last_row * width > max(_LARGEST_RECTANGLE, 10 * len(columns))


def _read_sparse(content: bytes) -> Grids:
    # Slower than calamine, but it streams. Few files need it, so it is imported late.
    import openpyxl

    grids: Grids = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()
        rows = [row if any(map(text, row)) else () for row in sheet.iter_rows(values_only=True)]
        while rows and not rows[-1]:
            rows.pop()
        grids[sheet.title] = [["" if cell is None else cell for cell in row] if row else () for row in rows]
    return grids
