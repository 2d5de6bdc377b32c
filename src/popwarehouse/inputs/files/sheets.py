"""Opening a file as grids of cells, with the line that each row came from."""

import csv
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from zipfile import BadZipFile

import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
from python_calamine import CalamineError
from xlrd import XLRDError

from popwarehouse.inputs.faults import InputError, Note, unopenable
from popwarehouse.inputs.files.encoding import detect_encoding
from popwarehouse.inputs.files.limits import check_size
from popwarehouse.inputs.files.text import Cell, folded, slug, text
from popwarehouse.inputs.files.walk import files_under
from popwarehouse.inputs.files.workbooks import read_workbook
from popwarehouse.inputs.files.xml_workbooks import is_xml_workbook, read_xml_workbook

WORKBOOK_SUFFIXES = (".xls", ".xlsx", ".xlsm", ".ods")
TEXT_SUFFIXES = (".csv", ".tsv", ".tab", ".txt")
SUFFIXES = (*TEXT_SUFFIXES, ".parquet", ".sav", ".zsav", ".dta", *WORKBOOK_SUFFIXES)
HEADER_SEARCH_ROWS = 60
# A survey's text file has hundreds of columns, so its batches have fewer rows.
_BATCH_CELLS = 5_000_000
_DELIMITERS = ",;\t|"
_CANNOT_OPEN = (
    OSError,
    BadZipFile,
    CalamineError,
    XLRDError,
    pa.ArrowException,
    pyreadstat.ReadstatError,
    pyreadstat.PyreadstatError,
)


@dataclass
class Sheet:
    file: str
    rows: Sequence[Sequence[Cell]]
    lines: Sequence[int]
    name: str | None = None
    delimiter: str | None = None
    notes: list[Note] = field(default_factory=list)
    may_end_in_notes: bool = True
    value_labels: Mapping[Cell, Mapping[Cell, str]] = field(default_factory=dict)
    """What the codes under each heading stand for, in an SPSS or Stata file."""
    readme: Sequence[str] = ()
    """What the text files beside it in an archive say."""

    @property
    def place(self) -> str:
        return f'{self.file}, sheet "{self.name}"' if self.name else self.file

    @property
    def has_content(self) -> bool:
        return any(text(cell) for row in self.rows for cell in row)

    def source(self, line: int) -> dict[str, object]:
        return {"source_file": self.place, "source_line": line}

    def text_above(self, row: int) -> list[str]:
        """The titles and notes above a row, one string per line."""
        return [" ".join(folded(cell) for cell in above).strip() for above in self.rows[:row]]

    def below(self, row: int) -> Iterator[tuple[int, Sequence[Cell]]]:
        """The rows under a row, each with its line."""
        return zip(self.lines[row + 1 :], self.rows[row + 1 :], strict=True)


def file_format(path: Path) -> str:
    """parquet, workbook or text. Content decides, because a download often has the wrong suffix."""
    if path.is_dir() or path.suffix.lower() == ".parquet":
        return "parquet"
    with path.open("rb") as stream:
        start = stream.read(2_000)
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or is_xml_workbook(start):
        return "workbook"
    return "parquet" if start.startswith(b"PAR1") else "text"


def read_sheets(path: Path, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """Every grid in a file or a folder of Parquet. Known headings show which delimiter a text file uses."""
    return list(sheet_batches(path, is_heading))


def sheet_batches(path: Path, is_heading: Callable[[str], bool], batch_rows: int | None = None) -> Iterator[Sheet]:
    """The same grids, cut into batches if a size is given. A workbook is always read whole."""
    try:
        if batch_rows is None:
            check_size(path)
        if path.suffix.lower() in (".sav", ".zsav", ".dta"):
            yield from _statistical_file(path, is_heading, batch_rows)
        elif file_format(path) == "parquet":
            for part in parquet_parts(path) if path.is_dir() else [path]:
                yield from _parquet(part, path.parent, batch_rows)
        elif file_format(path) == "workbook":
            yield from _workbook(path)
        else:
            yield from _delimited(path, is_heading, batch_rows)
    except _CANNOT_OPEN as error:
        raise unopenable(path.name, error) from None


def parquet_parts(folder: Path) -> list[Path]:
    """The data files of a Parquet folder, without the bookkeeping files that Spark leaves."""
    return files_under(folder, (".", "_"))


def _numbered(file: str, headings: list[str], rows: list[Any], rows_before: int) -> Sheet:
    """Rows of a typed file, which has no lines and no footnotes."""
    numbers = [0, *range(rows_before + 1, rows_before + len(rows) + 1)]
    return Sheet(file, [headings, *rows], numbers, may_end_in_notes=False)


def _parquet(path: Path, folder: Path, batch_rows: int | None) -> Iterator[Sheet]:
    file, relative, rows_before = pq.ParquetFile(path), path.relative_to(folder), 0
    names = [name for name in file.schema_arrow.names if not name.startswith("__index_level_")]
    for table in file.iter_batches(batch_rows) if batch_rows and file.metadata.num_rows else [file.read()]:
        columns = {name: table[name].to_pylist() for name in names}
        for name, _, value in (part.partition("=") for part in relative.parts[:-1] if "=" in part):
            partition = None if value == "__HIVE_DEFAULT_PARTITION__" else unquote(value)
            columns.setdefault(name, [partition] * table.num_rows)
        yield _numbered(relative.as_posix(), list(columns), list(zip(*columns.values(), strict=True)), rows_before)
        rows_before += table.num_rows


def _statistical_file(path: Path, is_heading: Callable[[str], bool], batch_rows: int | None) -> Iterator[Sheet]:
    """An SPSS or Stata file. Survey files have hundreds of variables, so only those that an input knows are read."""
    read: Callable[..., Any] = pyreadstat.read_dta if path.suffix.lower() == ".dta" else pyreadstat.read_sav
    about = read(path, metadataonly=True)[1]
    known = [name for name in about.column_names if is_heading(slug(name))] or about.column_names[:1]
    # A few programs leave the number of rows out of the file, which then has to be read whole.
    length = about.number_rows or 0
    for rows_before in range(0, length, batch_rows) if batch_rows and length > 0 else [0]:
        frame = read(path, usecols=known, row_offset=rows_before, row_limit=(length > 0 and batch_rows) or 0)[0]
        rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
        sheet = _numbered(path.name, list(frame.columns), rows, rows_before)
        sheet.value_labels = {name: labels for name, labels in about.variable_value_labels.items() if name in known}
        yield sheet


def _workbook(path: Path) -> list[Sheet]:
    with path.open("rb") as stream:
        grids = read_xml_workbook(path) if is_xml_workbook(stream.read(2_000)) else read_workbook(path)
    return [Sheet(path.name, rows, range(1, len(rows) + 1), name.strip()) for name, rows in grids.items()]


def _delimited(path: Path, is_heading: Callable[[str], bool], batch_rows: int | None) -> Iterator[Sheet]:
    encoding, notes = detect_encoding(path)
    with path.open(encoding=encoding, newline="") as stream:
        top = stream.read(200_000).splitlines()[:HEADER_SEARCH_ROWS]

    def headings_found(delimiter: str) -> int:
        return max((sum(is_heading(slug(part)) for part in line.split(delimiter)) for line in top), default=0)

    def lines_alike(delimiter: str) -> tuple[int, int]:
        widths = Counter(filter(None, (line.count(delimiter) for line in top)))
        return max(((lines, width) for width, lines in widths.items()), default=(0, 0))

    delimiter = max(_DELIMITERS, key=headings_found)
    if not headings_found(delimiter):
        top = [re.sub(r'"[^"]*"', "", line) for line in top]
        delimiter = max(_DELIMITERS, key=lines_alike)
    if batch_rows:
        width = max((line.count(delimiter) + 1 for line in top), default=1)
        batch_rows = min(batch_rows, max(_BATCH_CELLS // width, HEADER_SEARCH_ROWS))
    rows: list[list[str]] = []
    lines = [1]
    with path.open(encoding=encoding, newline="") as stream:
        reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
        try:
            for row in reader:
                # Codes and ages repeat, and a copy of each would be most of a large file's memory.
                row[:] = map(sys.intern, row)
                rows.append(row)
                lines.append(reader.line_num + 1)
                # Some rows are held back, so that any footnotes all fall in the last batch.
                if batch_rows and len(rows) == batch_rows + HEADER_SEARCH_ROWS:
                    yield Sheet(
                        path.name, rows[:batch_rows], lines[:batch_rows], None, delimiter, may_end_in_notes=False
                    )
                    rows, lines = rows[batch_rows:], lines[batch_rows:]
        except csv.Error:
            raise InputError.at(path.name, "a quotation mark opens here and is never closed", lines[-1]) from None
    yield Sheet(path.name, rows, lines[:-1], delimiter=delimiter, notes=notes)
