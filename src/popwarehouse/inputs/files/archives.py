"""The files in a ZIP archive, unpacked one at a time and within the limits for a workbook."""

import shutil
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files import limits

START_BYTES = 16_000
_DEEPEST = 3
# RuntimeError is for a password, or a kind of compression that Python lacks.
_CANNOT_UNPACK = (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True)
class Member:
    name: str
    """The archive's name, and the way to the file from there."""
    path: Path | None
    """Its copy, which lasts until the next member is asked for. None if it was not wanted."""
    readme: list[str]
    """The first lines of the .txt files beside it."""


def is_archive(path: Path) -> bool:
    """A workbook is a ZIP too, and lists its own parts."""
    suffix = path.suffix.lower()
    if suffix not in ("", ".zip") or not path.is_file():
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            return not {"[Content_Types].xml", "mimetype"} & set(archive.namelist())
    except _CANNOT_UNPACK:
        return bool(suffix)


def members(path: Path, is_wanted: Callable[[str, bytes], bool]) -> Iterator[Member]:
    """Each file, and those of any archive inside. `is_wanted` is given a file's suffix and its first bytes."""
    unpacked = 0

    def walk(file: Path, name: str, depth: int) -> Iterator[Member]:
        nonlocal unpacked
        if depth > _DEEPEST:
            raise InputError.at(name, f"expected archives at most {_DEEPEST} deep; unpack it")
        with zipfile.ZipFile(file) as archive, TemporaryDirectory() as scratch:
            listed = [(PurePosixPath(each.filename), each) for each in archive.infolist() if not each.is_dir()]
            starts = {}
            for inner, each in sorted(listed, key=lambda pair: pair[0]):
                if not inner.name.startswith((".", "~$")):
                    with archive.open(each) as stream:
                        starts[inner, each] = stream.read(START_BYTES)
            wanted = {key for key, start in starts.items() if _is_zip(key[0]) or is_wanted(key[0].suffix, start)}
            readmes = [key for key in starts if key[0].suffix.lower() == ".txt" and key not in wanted]
            unpacked += sum(each.file_size for _, each in wanted)
            limits.check_expansion(name, unpacked, "Unpack it, and keep only the files that you need")
            for inner, each in (key for key in starts if key not in readmes):
                # A member's own path is never used, as it could lead outside the folder.
                copy = Path(scratch, f"member{inner.suffix}") if (inner, each) in wanted else None
                if copy:
                    with archive.open(each) as stream, copy.open("wb") as target:
                        shutil.copyfileobj(stream, target)
                if copy and _is_zip(inner):
                    yield from walk(copy, f"{name}/{inner}", depth + 1)
                else:
                    beside = b"\n".join(starts[key] for key in readmes if key[0].parent == inner.parent)
                    yield Member(f"{name}/{inner}", copy, beside.replace(b"\0", b"").decode("latin-1").splitlines())

    try:
        yield from walk(path, path.name, 1)
    except _CANNOT_UNPACK as error:
        raise InputError.at(path.name, f"the archive cannot be unpacked ({error}); download it again") from None


def _is_zip(name: PurePosixPath) -> bool:
    return name.suffix.lower() == ".zip"
