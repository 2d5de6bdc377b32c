"""The inputs that a database holds, as copies that last as long as the views that read them."""

import atexit
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.files.databases import COMPANION_ENDINGS, database_kind, open_database
from popwarehouse.inputs.files.hashes import content_of
from popwarehouse.inputs.files.text import slug
from popwarehouse.runtime.cache import digest, kept_in, remembered

Copies = tuple[dict[str, Path], list[Note]]


def is_input(table: str) -> bool:
    return slug(table) in INPUTS


@cache
def _scratch() -> Path:
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def copy_tables(path: Path, progress: Callable[[str], None]) -> Copies:
    folder = (kept_in() or _scratch()) / f"tables_{digest(str(path.absolute()))[:12]}"

    def copy() -> Copies:
        progress(f"Reading {path.name}")
        shutil.rmtree(folder, ignore_errors=True)
        folder.parent.mkdir(mode=0o700, exist_ok=True)
        folder.mkdir(mode=0o700)
        copies: dict[str, Path] = {}
        with open_database(path) as tables:
            for table in (table for table in tables if is_input(table[-1])):
                if (name := slug(table[-1])) in copies:
                    raise InputError([Fault(path.name, f"two tables are named after {name}; keep one of them")])
                # Messages name a file, so the copy's name says where it came from.
                copies[name] = folder / f"{path.name}, table {name}"
                tables[table](copies[name])
            unused = [".".join(table) for table in tables if not is_input(table[-1])]
        message = f"these tables are named after no input, and are not read: {listed(unused, limit=20)}"
        return copies, [Note("warning", "unused table", path.name, message)] if unused else []

    if database_kind(path) == "postgres":
        return copy()
    logs = [log for ending in COMPANION_ENDINGS[:2] if (log := path.with_name(path.name + ending)).exists()]
    content = [content_of(part) for part in (path, *logs)]
    return remembered(
        f"tables of {path.absolute()}", content, copy, lambda last: all(map(Path.exists, last[0].values()))
    )
