"""Opening a file as grids of cells, with the line that each row came from."""

import codecs
import csv
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.parquet as pq
from python_calamine import CalamineError, CalamineWorkbook

from popwarehouse.inputs import cells
from popwarehouse.inputs.cells import Cell
from popwarehouse.inputs.faults import Fault, InputError, Note

WORKBOOK_SUFFIXES = (".xls", ".xlsx", ".xlsm", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", ".parquet", *WORKBOOK_SUFFIXES)
HEADER_SEARCH_ROWS = 60
_DELIMITERS = ",;\t|"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


@dataclass
class Sheet:
    file: str
    rows: Sequence[Sequence[Cell]]
    lines: Sequence[int]
    name: str | None = None
    delimiter: str | None = None
    notes: list[Note] = field(default_factory=list)

    @property
    def place(self) -> str:
        return f'{self.file}, sheet "{self.name}"' if self.name else self.file

    def text_above(self, row: int) -> list[str]:
        """The titles and notes above a row, one string per line."""
        return [" ".join(cells.folded(cell) for cell in above).strip() for above in self.rows[:row]]


def read_sheets(path: Path, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """Every grid in a file or a folder of Parquet. Known headings show which delimiter a text file uses."""
    try:
        if path.is_dir():
            return [_parquet(part, path.parent) for part in parquet_parts(path)]
        with path.open("rb") as stream:
            signature = stream.read(4)
        # Content decides, because a download often has the wrong suffix.
        if signature == b"PAR1" or path.suffix.lower() == ".parquet":
            return [_parquet(path, path.parent)]
        if signature in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
            return _workbook(path)
        return [_delimited(path, is_heading)]
    except (OSError, CalamineError, pa.ArrowException) as error:
        raise InputError(
            [Fault(path.name, f"the file cannot be opened ({error}); save or download it again")]
        ) from None


def parquet_parts(folder: Path) -> list[Path]:
    """The data files of a Parquet folder, without the bookkeeping files that Spark leaves."""
    return sorted(
        part
        for part in folder.rglob("*")
        if part.is_file() and not any(name.startswith((".", "_")) for name in part.relative_to(folder).parts)
    )


def _parquet(path: Path, folder: Path) -> Sheet:
    table = pq.ParquetFile(path).read()
    columns = {name: table[name].to_pylist() for name in table.column_names if not name.startswith("__index_level_")}
    relative = path.relative_to(folder)
    for name, _, value in (part.partition("=") for part in relative.parts[:-1] if "=" in part):
        partition = None if value == "__HIVE_DEFAULT_PARTITION__" else unquote(value)
        columns.setdefault(name, [partition] * table.num_rows)
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    return Sheet(relative.as_posix(), rows, range(len(rows)))


def _workbook(path: Path) -> list[Sheet]:
    with path.open("rb") as stream:
        workbook = CalamineWorkbook.from_filelike(stream)
    grids = {name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in workbook.sheet_names}
    return [Sheet(path.name, rows, range(1, len(rows) + 1), name.strip()) for name, rows in grids.items()]


def _decode(path: Path) -> tuple[str, list[Note]]:
    data = path.read_bytes()
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) > len(data[:200]) / 4:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8"), []
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    # Any whole UTF-8 character beside the bad byte means that the file mixes two encodings.
    if encoding is None and data.decode("utf-8", errors="ignore").isascii():
        try:
            message = f"line {line} is not UTF-8, so the file was read as Windows-1252"
            return data.decode("cp1252"), [Note("info", "encoding", path.name, message)]
        except UnicodeDecodeError:
            pass
    raise InputError([Fault(path.name, "the text has a broken or mixed encoding; save the file as UTF-8", line)])


def _delimited(path: Path, is_heading: Callable[[str], bool]) -> Sheet:
    content, notes = _decode(path)
    top = content[:200_000].splitlines()[:HEADER_SEARCH_ROWS]

    def headings_found(delimiter: str) -> int:
        return max((sum(is_heading(cells.slug(part)) for part in line.split(delimiter)) for line in top), default=0)

    delimiter = max(_DELIMITERS, key=headings_found)
    reader = csv.reader(io.StringIO(content, newline=""), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    lines = [1]
    try:
        for row in reader:
            rows.append(row)
            lines.append(reader.line_num + 1)
    except csv.Error:
        raise InputError([Fault(path.name, "a quotation mark opens here and is never closed", lines[-1])]) from None
    return Sheet(path.name, rows, lines[:-1], delimiter=delimiter, notes=notes)
