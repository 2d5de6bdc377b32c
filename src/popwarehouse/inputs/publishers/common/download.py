"""What a publisher's module offers, and how it turns cells into rows."""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

import pandas as pd

from popwarehouse.inputs.declaration import Input, Need
from popwarehouse.inputs.faults import InputError, Note
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.parsing import parse
from popwarehouse.inputs.values.table import Table


@dataclass(frozen=True)
class Download:
    read: Callable[[list[Sheet]], dict[str, pd.DataFrame]]
    """Rows for each input that the file gives, and nothing if the file is not this download. Notes go on the sheets."""
    gives: tuple[str, ...]
    sign_in_text: str | None = None
    """A pattern in a text file's first lines, in lower case. A file that is large, or named after an input, needs one."""
    is_whole: bool = False
    """Whether its rows must pass the input's checks for holes, as a user's file must."""
    publication_of: Callable[[Sheet], Hashable] = lambda _: None
    """For a sheet saved as text, what it has in common with the others that must be read beside it."""
    comes_zipped: bool = False
    """Whether it is looked for inside archives. Others are not, so that a ZIP of last year's files changes nothing."""


NEAR_MISS = "nearly a download"


def note_near_miss(sheet: Sheet, download: str, problem: str) -> None:
    """The note is shown only if no module reads the file."""
    sheet.notes.append(Note("warning", NEAR_MISS, sheet.place, f"not read: it looks like {download}, but {problem}"))


@contextmanager
def dispensable(notes: list[Note], place: str, part: str) -> Iterator[None]:
    """Users cannot mend an official file, so a fault in a part that the build can do without costs only that part."""
    try:
        yield
    except InputError as error:
        shown = "; ".join(str(fault).removeprefix(fault.file).lstrip(",: ") for fault in error.faults[:3])
        more = f"; and {len(error.faults) - 3:,} more faults" if len(error.faults) > 3 else ""
        notes.append(Note("warning", "part not used", place, f"{part} are not used: {shown}{more}"))


def rows_by_line(sheet: Sheet, slugs: list[str]) -> pd.DataFrame:
    """The cells under a header on the first line. A row of another length means that the download was cut short."""
    body = {line: row for line, row in sheet.below(0) if any(row)}
    if short := [line for line, row in body.items() if len(row) != len(slugs)]:
        raise InputError.at(sheet.place, f"expected {len(slugs)} fields; download it again", short[0])
    return pd.DataFrame(list(body.values()), list(body), slugs, dtype=object)


def transcribe(
    records: list[dict[str, object]] | Mapping[str, Sequence[object]], sheet: Sheet, declaration: Input
) -> pd.DataFrame:
    """Cells as typed rows of an input. A `<column>_heading` gives the publisher's own heading, for faults to name."""
    raw = pd.DataFrame(records, dtype=object).astype({"source_file": "str", "source_line": int})
    declared = [column.name for column in declaration.columns]
    table = Table(declaration, sheet.place, raw.drop(columns=declared, errors="ignore"), raw, lambda _: None)
    faults = parse(table, sheet.delimiter)
    for column in declaration.columns:
        if column.need is Need.EVERY_ROW:
            faults += table.faults(table.blank(column.name), column.name, f"expected {column.expected}")
    if faults:
        raise InputError(faults)
    return table.rows


def publication_date(sheets: list[Sheet]) -> date | None:
    """The latest date on which the cover says that it was published or corrected."""
    dates = []
    for line in sheets[0].text_above(60):
        if re.search("published|corrected|revised|updated", line) and "next" not in line:
            dates += re.findall(r"\b\d{1,2}(?:st|nd|rd|th)? [a-z]+ \d{4}", line)
    return latest_day(dates)


def latest_day(written: Sequence[str]) -> date | None:
    return max((day for each in written if (day := cells.tried(cells.day, each))), default=None)
