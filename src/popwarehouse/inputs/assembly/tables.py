"""The inputs that a database holds, as copies that last as long as the views that read them."""

import atexit
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.faults import InputError, Note, listed
from popwarehouse.inputs.files.databases import COMPANION_ENDINGS, database_kind, open_database
from popwarehouse.inputs.files.hashes import content_of, file_hash
from popwarehouse.inputs.files.text import slug
from popwarehouse.runtime.cache import digest, keep, kept_in, remembered


@dataclass
class Copied:
    files: dict[str, Path] = field(default_factory=dict)
    """The copy of each input."""
    hashes: dict[str, str] = field(default_factory=dict)
    """Of the copies of the tables that can change while the database's file does not."""
    notes: list[Note] = field(default_factory=list)


def is_input(table: str) -> bool:
    return slug(table) in INPUTS


@cache
def _scratch() -> Path:
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def read_database(path: Path, progress: Callable[[str], None]) -> Copied:
    folder = (kept_in() or _scratch()) / f"tables_{digest(str(path.absolute()))[:12]}"
    slot = f"tables of {path.absolute()}"

    def copy() -> Copied:
        progress(f"Reading {path.name}")
        # If this copy is cut short, what it leaves must not pass for the last one.
        keep(slot, None, None)
        shutil.rmtree(folder, ignore_errors=True)
        folder.parent.mkdir(mode=0o700, exist_ok=True)
        folder.mkdir(mode=0o700)
        return _copy(path, folder)

    def still_holds(last: Copied) -> bool:
        return not last.hashes and database_kind(path) != "postgres" and all(map(Path.exists, last.files.values()))

    logs = [log for ending in COMPANION_ENDINGS[:2] if (log := path.with_name(path.name + ending)).exists()]
    return remembered(slot, [content_of(part) for part in (path, *logs)], copy, still_holds)


def live_hashes(path: Path, is_wanted: Callable[[str], bool] = is_input) -> dict[str, str]:
    """What `read_database` would find now. The last build's copies stay as they are."""
    with tempfile.TemporaryDirectory() as folder, open_database(path, is_wanted) as tables:
        hashes = {}
        for table in (table for table in tables if table in tables.live and is_wanted(table[-1])):
            tables[table](copy := Path(folder, "rows"))
            hashes[_label(path, table)] = file_hash(copy)
        return hashes


def _label(path: Path, table: tuple[str, ...]) -> str:
    return f"{path.name}, table {table[-1]}"


def _copy(path: Path, folder: Path) -> Copied:
    copied = Copied()
    with open_database(path, is_input) as tables:
        for table in (table for table in tables if is_input(table[-1])):
            if (name := slug(table[-1])) in copied.files:
                raise InputError.at(path.name, f"two tables are named after {name}; keep one of them")
            # Messages name a file, so the copy's name says where it came from.
            copied.files[name] = folder / _label(path, (name,))
            tables[table](copied.files[name])
            if table in tables.live:
                copied.hashes[_label(path, table)] = file_hash(copied.files[name])
    copied.notes += tables.notes
    if unused := [".".join(table) for table in tables if not is_input(table[-1])]:
        message = f"these tables are named after no input, and are not read: {listed(unused, limit=20)}"
        copied.notes.append(Note("warning", "unused table", path.name, message))
    return copied
