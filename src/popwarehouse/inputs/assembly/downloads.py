"""Offering a file to each publisher's module, and guarding what one of them transcribes."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.declared import TABLES
from popwarehouse.inputs.declared.editions import EDITIONS
from popwarehouse.inputs.declared.headings import open_file
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.files.sheets import WORKBOOK_SUFFIXES, Sheet
from popwarehouse.inputs.guards.guard import guard_download
from popwarehouse.inputs.publishers import DOWNLOADS


@dataclass
class Transcript:
    """What one file gives. Nothing, if it is not a download."""

    rows: dict[str, pd.DataFrame] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    stops: Sequence[str] = ()
    """The inputs that its faults stop."""


def might_be_a_download(path: Path) -> bool:
    """Judged from the first bytes, so that a large file of records is not read for nothing."""
    if not path.is_file():
        return False
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        return True
    try:
        with path.open("rb") as stream:
            start = stream.read(16_000)
    except OSError:
        return False
    if not path.suffix and start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return True
    text = start.replace(b"\0", b"").decode("latin-1").lower()
    signs = [download.sign_in_text for download in DOWNLOADS if download.sign_in_text]
    return any(re.search(sign, text) for sign in signs)


def read_download(path: Path, name: str | None, progress: Callable[[str], None]) -> Transcript:
    """`name` is the input that the file is named after, if any."""
    progress(f"Reading {path.name}")
    # A workbook that cannot be opened may be the newest edition, so it stops all that editions supply.
    at_stake: Sequence[str] = [name] if name else list(EDITIONS)
    try:
        sheets = open_file(path)
        for download in DOWNLOADS:
            at_stake = download.gives
            if found := download.read(sheets):
                rows = {given: guard_download(part, TABLES[given], download.is_whole) for given, part in found.items()}
                return Transcript(rows, _notes(sheets, rows))
    except InputError as error:
        return Transcript(faults=error.faults, stops=at_stake)
    return Transcript()


def _notes(sheets: list[Sheet], rows: dict[str, pd.DataFrame]) -> list[Note]:
    """What the module noted, and the sheets that it neither read nor spoke of."""
    notes = [note for sheet in sheets for note in sheet.notes]
    known = {note.file for note in notes}.union(*(part["source_file"].unique() for part in rows.values()))
    if unused := [f'"{sheet.name}"' for sheet in sheets if sheet.place not in known and sheet.has_content]:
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
        problem = f"{clash['source_file'].iloc[1]} has other figures for the same rows of {declaration.name}; keep one"
        raise InputError([Fault(clash["source_file"].iloc[0], problem)])
    return rows
