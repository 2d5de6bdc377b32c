"""Excel's XML workbooks of 2003, in which ONS issued its national projections up to the 2018-based. No reader has them."""

from pathlib import Path
from xml.etree.ElementTree import Element, iterparse

from popwarehouse.inputs.faults import unopenable
from popwarehouse.inputs.files.limits import MOST_CELLS
from popwarehouse.inputs.files.text import Cell
from popwarehouse.inputs.files.workbooks import Grids

_NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
_SS = f"{{{_NAMESPACE}}}"
_LAST_ROW, _LAST_COLUMN = 2**20, 2**14


def is_xml_workbook(start: bytes) -> bool:
    plain = start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \r\n")
    return plain.startswith((b"<?xml", b"<Workbook")) and _NAMESPACE.encode() in plain


def read_xml_workbook(path: Path) -> Grids:
    grids: Grids = {}
    rows: list[list[Cell]] = []
    size = 0
    try:
        # Python's parser fetches no outside entity, and stops one that swells.
        for _, element in iterparse(path):
            if element.tag == f"{_SS}Row":
                rows += [[] for _ in range(_skipped(element, len(rows), _LAST_ROW))]
                rows.append(_row(element))
                size += len(rows[-1])
                element.clear()
            elif element.tag == f"{_SS}Worksheet":
                width = max(map(len, rows), default=0)
                size += max(width, 1) * len(rows) - sum(map(len, rows))
                if size <= MOST_CELLS:
                    grids[element.get(f"{_SS}Name", "")] = [row + [""] * (width - len(row)) for row in rows]
                rows = []
            if size > MOST_CELLS:
                raise ValueError(f"it has over {MOST_CELLS:,} cells")
    except (SyntaxError, ValueError) as error:
        raise unopenable(path.name, error) from None
    return grids


def _skipped(element: Element, before: int, last: int) -> int:
    """Blank rows and cells are left out, and the next one then says where it is."""
    if not before < (index := int(element.get(f"{_SS}Index", before + 1))) <= last:
        raise ValueError(f"a row or cell is out of place, at {index}")
    return index - before - 1


def _row(row: Element) -> list[Cell]:
    cells: list[Cell] = []
    for cell in row.iterfind(f"{_SS}Cell"):
        cells += [""] * _skipped(cell, len(cells), _LAST_COLUMN)
        data = cell.find(f"{_SS}Data")
        written = "" if data is None else "".join(data.itertext())
        is_number = data is not None and data.get(f"{_SS}Type") == "Number" and written.strip()
        cells.append(float(written) if is_number else written)
        cells += [""] * min(int(cell.get(f"{_SS}MergeAcross", 0)), _LAST_COLUMN)
    return cells
