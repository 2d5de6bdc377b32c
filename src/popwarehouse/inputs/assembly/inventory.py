"""Which file in a folder holds which input: by content for publishers' downloads, else by name."""

import difflib
import re
from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import pandas as pd

from popwarehouse.inputs.assembly.downloads import Transcript, might_be_a_download, read_download, read_together
from popwarehouse.inputs.assembly.tables import read_database
from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.declared.labour import LFS_RESPONSES
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.files.databases import COMPANION_ENDINGS, database_kind
from popwarehouse.inputs.files.hashes import content_of, hash_or_error
from popwarehouse.inputs.files.sheets import SUFFIXES, parquet_parts
from popwarehouse.inputs.files.walk import files_under
from popwarehouse.inputs.values import cells, lfs_codes
from popwarehouse.runtime.cache import remembered

SIMULATED_MARKER = "SIMULATED.txt"
BOUNDARY_SUFFIXES = (".geojson", ".json", ".topojson")
"""Boundaries are for the report, which finds them among the files that the build record lists."""


@dataclass
class Inventory:
    named: dict[str, Path] = field(default_factory=dict)
    downloads: dict[str, list[pd.DataFrame]] = field(default_factory=lambda: defaultdict(list))
    faults: dict[str, list[Fault]] = field(default_factory=lambda: defaultdict(list))
    """Faults found so far, under each input that they stop."""
    notes: list[Note] = field(default_factory=list)
    more: dict[str, list[Path]] = field(default_factory=dict)
    """For an input that comes as a file for each period, those besides the one in `named`."""
    hashes: dict[str, str] = field(default_factory=dict)
    """Of each file before it was read, so that a later change shows, and of the rows copied from views and servers."""
    readers: dict[str, str] = field(default_factory=dict)
    """For each download that gave rows, the publisher's module that read it."""


def entries(folder: Path) -> list[Path]:
    """Hidden files, and the lock file beside a workbook that is open, are not inputs."""
    truth = "truth" if (folder / SIMULATED_MARKER).exists() else None
    paths = sorted(folder.iterdir()) if folder.is_dir() else []
    return [path for path in paths if not path.name.startswith((".", "~$")) and path.name != truth]


def file_hashes(folder: Path) -> dict[str, str]:
    return {name: digest for entry in entries(folder) for name, digest in _entry_hashes(entry).items()}


def _entry_hashes(entry: Path) -> dict[str, str]:
    """A file's hash, or those of the files in a folder. An address holds no rows, and may hold a password."""
    if database_kind(entry) == "postgres":
        return {}
    paths = sorted({*files_under(entry, (".", "~$")), *parquet_parts(entry)}) if entry.is_dir() else [entry]
    return {
        path.relative_to(entry.parent).as_posix(): hash_or_error(path)
        for path in paths
        # Reading an SQLite database changes its shared memory, and may leave an empty log.
        if path.is_file() and not path.name.endswith("-shm") and (path.stat().st_size or not path.name.endswith("-wal"))
    }


def take_inventory(folder: Path, progress: Callable[[str], None]) -> Inventory:
    if not folder.is_dir():
        raise InputError.at(str(folder), "the input folder does not exist, or is not a folder")
    inventory = Inventory(hashes=file_hashes(folder))
    survey_files: list[Path] = []
    saved_sheets: dict[Hashable, list[Path]] = defaultdict(list)
    for path in entries(folder):
        if path.name == SIMULATED_MARKER:
            continue
        if any(
            path.name.endswith(end) and database_kind(folder / path.name.removesuffix(end)) for end in COMPANION_ENDINGS
        ):
            continue
        if database_kind(path):
            copied = read_database(path, progress)
            inventory.notes += copied.notes
            inventory.hashes |= copied.hashes
            for held, copy in copied.files.items():
                _add(inventory, held, copy)
            continue
        if found := _survey_files(path):
            survey_files += found
            continue
        stem = cells.slug(path.name.removesuffix(".parquet") if path.is_dir() else path.stem)
        is_readable = bool(parquet_parts(path)) if path.is_dir() else path.suffix.lower() in SUFFIXES
        name = stem if stem in INPUTS else None
        if might_be_a_download(path):
            read = remembered(f"download {path.name}", content_of(path), partial(read_download, path, name, progress))
            if read.publication:
                saved_sheets[read.publication].append(path)
                continue
            # A file that is only nearly a download may still be the input that it is named after.
            if read.rows or read.faults or (read.notes and not name):
                _add_download(inventory, read, [path])
                continue
        if name and not is_readable:
            formats = listed([suffix[1:] for suffix in SUFFIXES], last="or")
            inventory.notes.append(Note("warning", "unused file", path.name, f"not read: expected {formats}"))
        elif name:
            _add(inventory, name, path)
        elif path.suffix.lower() not in BOUNDARY_SUFFIXES:
            near = difflib.get_close_matches(stem, INPUTS, n=1, cutoff=0.75)
            near += [name for name in INPUTS if re.fullmatch(rf"{name}(_(\d+|copy|final|new|old|v\d+))+", stem)]
            hint = f" (the nearest name is {near[0]})" if near else ""
            message = f"not read: it is no known download, and is named after no input{hint}"
            inventory.notes.append(Note("warning", "unused file", path.name, message))
    for paths in saved_sheets.values():
        read = remembered(f"sheets {paths[0].name}", list(map(content_of, paths)), partial(read_together, paths))
        if not (read.rows or read.faults or read.notes):
            problem = "not read: it is a sheet of a known download, but none of those that are used"
            inventory.notes += [Note("warning", "unused file", path.name, problem) for path in paths]
        _add_download(inventory, read, paths)
    _add_survey_files(inventory, survey_files)
    if not (inventory.named or inventory.downloads or inventory.faults):
        unused = [Fault(note.file, note.message) for note in inventory.notes]
        raise InputError([Fault(str(folder), "the input folder holds no usable file; see docs/inputs.md"), *unused])
    return inventory


def _survey_files(path: Path) -> list[Path]:
    """Files under the UK Data Service's names, however deep its download has them, and those in a folder of responses."""
    is_named = path.is_dir() and cells.slug(path.name) == LFS_RESPONSES.name
    return [
        file
        for file in (parquet_parts(path) if path.is_dir() else [path])
        if file.suffix.lower() in SUFFIXES
        and not file.name.startswith("~$")
        and (
            (lfs_codes.is_survey_file(file.stem) and "dictionary" not in file.stem.lower())
            or (is_named and file.suffix.lower() != ".parquet")
        )
    ]


def _add_survey_files(inventory: Inventory, files: list[Path]) -> None:
    name = LFS_RESPONSES.name
    if files := [*filter(None, [inventory.named.get(name)]), *files]:
        inventory.named[name], *inventory.more[name] = files
    names = [file.name for file in files]
    for repeated in sorted({each for each in names if names.count(each) > 1}):
        inventory.faults[name].append(Fault(repeated, "is in the folder more than once; keep one copy"))


def _add(inventory: Inventory, name: str, path: Path) -> None:
    if name in inventory.named:
        inventory.faults[name].append(
            Fault(path.name, f"{inventory.named[name].name} also holds {name}; keep one of them")
        )
    else:
        inventory.named[name] = path


def _add_download(inventory: Inventory, found: Transcript, paths: list[Path]) -> None:
    if found.reader and found.rows:
        inventory.readers |= {path.name: found.reader for path in paths}
    for given, rows in found.rows.items():
        inventory.downloads[given].append(rows)
    for stopped in found.stops:
        inventory.faults[stopped] += found.faults
    inventory.notes += found.notes
