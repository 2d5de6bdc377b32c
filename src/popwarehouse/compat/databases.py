"""The second release's functions for inputs in databases."""

from collections.abc import Callable
from pathlib import Path

from popwarehouse.inputs.assembly.tables import live_hashes, read_database
from popwarehouse.inputs.faults import Note

Copies = tuple[dict[str, Path], list[Note]]


def copy_tables(path: Path, progress: Callable[[str], None]) -> Copies:
    copied = read_database(path, progress)
    return copied.files, copied.notes


def server_hashes(path: Path, is_wanted: Callable[[str], bool]) -> dict[str, str]:
    hashes = live_hashes(path, is_wanted)
    return {label.removeprefix(f"{path.name}, table "): digest for label, digest in hashes.items()}
