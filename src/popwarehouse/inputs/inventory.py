"""Which file in a folder holds which input: by content for publishers' downloads, else by name."""

import difflib
import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from popwarehouse.cache import remembered
from popwarehouse.inputs import cells
from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.downloads import DOWNLOADS
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.hashes import content_of
from popwarehouse.inputs.ons.combine import DERIVED
from popwarehouse.inputs.ons.edition import Edition
from popwarehouse.inputs.ons.workbook import read_edition
from popwarehouse.inputs.sheets import SUFFIXES, WORKBOOK_SUFFIXES, Sheet, parquet_parts, read_sheets

SIMULATED_MARKER = "SIMULATED.txt"
_HEADINGS = {
    name.replace("_", "")
    for declaration in INPUTS.values()
    for column in declaration.columns
    for name in (column.name, *column.aliases)
}
_SERIES_HEADING = re.compile(r"births_\d{4}")


@dataclass
class Inventory:
    named: dict[str, Path] = field(default_factory=dict)
    editions: list[Edition] = field(default_factory=list)
    downloads: dict[str, list[pd.DataFrame]] = field(default_factory=lambda: defaultdict(list))
    faults: dict[str, list[Fault]] = field(default_factory=lambda: defaultdict(list))
    """Faults found so far, under each input that they stop."""
    notes: list[Note] = field(default_factory=list)


def is_heading(slug: str) -> bool:
    return slug.replace("_", "") in _HEADINGS or bool(_SERIES_HEADING.fullmatch(slug))


def open_file(path: Path) -> list[Sheet]:
    return read_sheets(path, is_heading)


def take_inventory(folder: Path, progress: Callable[[str], None]) -> Inventory:
    if not folder.is_dir():
        raise InputError([Fault(str(folder), "the input folder does not exist, or is not a folder")])
    inventory = Inventory()
    is_simulated = (folder / SIMULATED_MARKER).exists()
    for path in sorted(folder.iterdir()):
        # Hidden files, and the lock file beside a workbook that is open.
        if path.name.startswith((".", "~$")) or (is_simulated and path.name in (SIMULATED_MARKER, "truth")):
            continue
        stem = cells.slug(path.name.removesuffix(".parquet") if path.is_dir() else path.stem)
        is_readable = bool(parquet_parts(path)) if path.is_dir() else path.suffix.lower() in SUFFIXES
        name = stem if stem in INPUTS else None
        if _might_be_a_download(path) and _recognise(path, name, inventory, progress):
            continue
        if name and not is_readable:
            formats = listed([suffix[1:] for suffix in SUFFIXES], last="or")
            inventory.notes.append(Note("warning", "unused file", path.name, f"not read: expected {formats}"))
        elif name in inventory.named:
            problem = f"{inventory.named[name].name} also holds {name}; keep one of them"
            inventory.faults[name].append(Fault(path.name, problem))
        elif name:
            inventory.named[name] = path
        else:
            nearest = difflib.get_close_matches(stem, INPUTS, n=1, cutoff=0)[0]
            message = f"not read: it matches no input (the nearest name is {nearest})"
            inventory.notes.append(Note("warning", "unused file", path.name, message))
    if not (inventory.named or inventory.editions or inventory.downloads or inventory.faults):
        unused = [Fault(note.file, note.message) for note in inventory.notes]
        raise InputError([Fault(str(folder), "the input folder holds no usable file; see docs/inputs.md"), *unused])
    return inventory


def _might_be_a_download(path: Path) -> bool:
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
    signs = [_SERIES_HEADING.pattern, *(download.sign_in_text for download in DOWNLOADS if download.sign_in_text)]
    return any(re.search(sign, text) for sign in signs)


def _recognise(path: Path, name: str | None, inventory: Inventory, progress: Callable[[str], None]) -> bool:
    found = remembered(f"download {path.name}", content_of(path), lambda: _read_download(path, name, progress))
    inventory.editions += found.editions
    for given, frames in found.downloads.items():
        inventory.downloads[given] += frames
    for stopped, faults in found.faults.items():
        inventory.faults[stopped] += faults
    return bool(found.editions or found.downloads or found.faults)


def _read_download(path: Path, name: str | None, progress: Callable[[str], None]) -> Inventory:
    """What this one file gives. Nothing, if it is not a download."""
    progress(f"Reading {path.name}")
    # A workbook that cannot be opened may be the newest edition, so it stops all that editions supply.
    at_stake = [name] if name else [declaration.name for declaration in DERIVED]
    try:
        sheets = open_file(path)
        for download in DOWNLOADS:
            at_stake = list(download.gives)
            if found := download.read(sheets):
                return Inventory(downloads={given: [rows] for given, rows in found.items()})
        at_stake = [declaration.name for declaration in DERIVED]
        edition = read_edition(sheets)
        return Inventory(editions=[edition] if edition else [])
    except InputError as error:
        return Inventory(faults=dict.fromkeys(at_stake, error.faults))
