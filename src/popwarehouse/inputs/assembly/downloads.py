"""Offering a file to each publisher's module, and guarding what one of them transcribes."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.declared import INPUTS, TABLES
from popwarehouse.inputs.declared.editions import EDITIONS
from popwarehouse.inputs.declared.headings import open_file
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.files.archives import START_BYTES, Member, is_archive, members
from popwarehouse.inputs.files.sheets import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, Sheet
from popwarehouse.inputs.files.text import slug
from popwarehouse.inputs.files.xml_workbooks import is_xml_workbook
from popwarehouse.inputs.guards.guard import guard_download
from popwarehouse.inputs.publishers import DOWNLOADS, READERS
from popwarehouse.inputs.publishers.common.download import NEAR_MISS, Download, dispensable

_LARGEST_UNSIGNED_TEXT = 20 * 2**20
# The build falls back on other figures where these are absent.
_DISPENSABLE = {"edition_components": "its components of change", "monthly_events": "its monthly figures"}
_ZIPPED = {name: download for name, download in READERS.items() if download.comes_zipped}


@dataclass
class Transcript:
    """What one file gives. With no rows or faults it is not read, and any notes say why."""

    rows: dict[str, pd.DataFrame] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    stops: Sequence[str] = ()
    """The inputs that its faults stop."""
    publication: Hashable = None
    """Set for one sheet of a workbook, saved as text, that has yet to be read with the others."""
    reader: str | None = None
    """The publisher's module that gave the rows."""


def might_be_a_download(path: Path) -> bool:
    """Judged from the name and the first bytes, so that a large file of records is not read for nothing."""
    if not path.is_file():
        return False
    is_spare_text = path.suffix.lower() in TEXT_SUFFIXES and slug(path.stem) not in INPUTS
    return (is_spare_text and path.stat().st_size <= _LARGEST_UNSIGNED_TEXT) or _shows_a_sign(path)


def _shows_a_sign(path: Path) -> bool:
    if path.suffix.lower() in (*WORKBOOK_SUFFIXES, ".zip"):
        return True
    try:
        with path.open("rb") as stream:
            start = stream.read(START_BYTES)
    except OSError:
        return False
    if not path.suffix and start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return True
    return _starts_like(DOWNLOADS, start)


def _starts_like(downloads: Iterable[Download], start: bytes) -> bool:
    text = start.replace(b"\0", b"").decode("latin-1").lower()
    return is_xml_workbook(start) or any(re.search(each.sign_in_text, text) for each in downloads if each.sign_in_text)


def read_download(path: Path, name: str | None, progress: Callable[[str], None]) -> Transcript:
    """`name` is the input that the file is named after, if any."""
    progress(f"Reading {path.name}")
    if is_archive(path):
        return _read_archive(path)
    try:
        sheets = open_file(path)
    except InputError as error:
        # A workbook that cannot be opened may be the newest edition, so it stops all that editions supply.
        stops = [name] if name else list(EDITIONS)
        return Transcript(faults=error.faults, stops=stops) if _shows_a_sign(path) else Transcript()
    for download in DOWNLOADS if sheets and sheets[0].delimiter and not name else ():
        if publication := download.publication_of(sheets[0]):
            return Transcript(publication=publication)
    return _transcribe(sheets)


def read_together(paths: Sequence[Path]) -> Transcript:
    """The sheets of one publication, each saved as a text file."""
    return _transcribe([sheet for path in paths for sheet in open_file(path)])


def _read_archive(path: Path) -> Transcript:
    def is_wanted(suffix: str, start: bytes) -> bool:
        return suffix.lower() in WORKBOOK_SUFFIXES or _starts_like(_ZIPPED.values(), start)

    whole, parts = Transcript(), defaultdict(list)
    try:
        found = {member.name: _read_member(member) for member in members(path, is_wanted)}
        for each in found.values():
            whole.notes += each.notes
            whole.reader = each.reader or whole.reader
            for name, rows in each.rows.items():
                parts[name].append(rows)
        whole.rows = {name: merge_downloads(rows, TABLES[name]) for name, rows in parts.items()}
        # Each national workbook stands alone, so beside a sound principal the build can do without any other.
        has_principal = any((rows["variant"] == "principal").any() for rows in parts.get("national_projections", ()))
        for name, each in found.items():
            if each.faults:
                with dispensable(whole.notes, name, "its figures") if has_principal else nullcontext():
                    raise InputError(each.faults)
    except InputError as error:
        return Transcript(faults=error.faults, stops=[name for each in _ZIPPED.values() for name in each.gives])
    unused = [name.partition("/")[2] for name, each in found.items() if not (each.rows or each.faults or each.notes)]
    if unused or not found:
        message = f"only ONS's projections are read from an archive; not read: {listed(unused) or 'it has none'}"
        whole.notes.append(Note("info" if whole.rows else "warning", "unused file", path.name, message))
    return whole


def _read_member(member: Member) -> Transcript:
    try:
        sheets = open_file(member.path) if member.path else []
    except InputError as error:
        return Transcript(faults=[replace(fault, file=member.name) for fault in error.faults])
    for sheet in sheets:
        sheet.file, sheet.readme = member.name, member.readme
        sheet.notes = [replace(note, file=member.name) for note in sheet.notes]
    return _transcribe(sheets, _ZIPPED) if sheets else Transcript()


def _transcribe(sheets: list[Sheet], readers: Mapping[str, Download] = READERS) -> Transcript:
    # A module with no sign for text is written for workbooks, whose rows are all as long as each other.
    squared = [_squared(sheet) if sheet.delimiter else sheet for sheet in sheets]
    for reader, download in readers.items():
        try:
            if found := download.read(sheets if download.sign_in_text else squared):
                rows = _guarded(found, download, sheets[0])
                return Transcript(rows, _notes(sheets, rows), reader=reader)
        except InputError as error:
            return Transcript(faults=error.faults, stops=download.gives)
    return Transcript(notes=[note for sheet in sheets for note in sheet.notes if note.severity == "warning"])


def _squared(sheet: Sheet) -> Sheet:
    width = max(map(len, sheet.rows), default=0)
    return replace(sheet, rows=[row if len(row) == width else [*row, *[""] * (width - len(row))] for row in sheet.rows])


def _guarded(found: dict[str, pd.DataFrame], download: Download, first: Sheet) -> dict[str, pd.DataFrame]:
    rows = {}
    for name, part in found.items():
        with dispensable(first.notes, first.file, _DISPENSABLE[name]) if name in _DISPENSABLE else nullcontext():
            rows[name] = guard_download(part, TABLES[name], download.is_whole)
    return rows


def _notes(sheets: list[Sheet], rows: dict[str, pd.DataFrame]) -> list[Note]:
    """What the module noted, and the sheets that it neither read nor spoke of."""
    notes = [note for sheet in sheets for note in sheet.notes if note.topic != NEAR_MISS]
    known = {note.file for note in notes}.union(*(part["source_file"].unique() for part in rows.values()))
    if unused := [f'"{each.name or each.file}"' for each in sheets if each.place not in known and each.has_content]:
        message = f"these sheets are not used: {listed(unused, limit=60)}"
        notes.append(Note("info", "unused sheet", sheets[0].file, message))
    return notes


def merge_downloads(found: list[pd.DataFrame], declaration: Input) -> pd.DataFrame:
    """Several downloads may overlap only where they agree. Editions, which revise each other, never share a key."""
    rows = pd.concat(found, ignore_index=True)
    if len(found) == 1 or declaration.name in EDITIONS:
        return rows
    key = list(declaration.key)
    rows = rows.drop_duplicates([column.name for column in declaration.columns])
    if len(clash := rows[rows.duplicated(key, keep=False)].sort_values(key)):
        problem = f"{clash['source_file'].iloc[1]} has other figures for the same rows of {declaration.name}"
        problem += ", and neither is the later; keep one" if "published" in key else "; keep one"
        raise InputError.at(clash["source_file"].iloc[0], problem)
    return rows
