"""The folder of releases. A release is written aside, renamed into place, and only then pointed to."""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from popwarehouse.publish import FORMAT_VERSION, ReleaseError

MANIFEST = "manifest.json"
_POINTERS = ("current", "simulated")


def read_manifest(release: Path) -> dict[str, Any]:
    try:
        manifest = json.loads((release / MANIFEST).read_text(encoding="utf-8"))
        is_newer = manifest["format_version"] > FORMAT_VERSION
    except (OSError, ValueError, KeyError) as error:
        raise ReleaseError(
            f"{release / MANIFEST} cannot be read ({error}); restore it, or move that release away"
        ) from None
    if is_newer:
        raise ReleaseError(f"{release} has format version {manifest['format_version']}; upgrade popwarehouse")
    return manifest


def _flush(path: Path) -> None:
    """Windows syncs only a file that is open for writing. It cannot sync a folder, and nor can some network drives."""
    with suppress(OSError) if path.is_dir() else nullcontext():
        descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _seal(folder: Path) -> None:
    for path in [*folder.rglob("*"), folder]:
        _flush(path)
        if path.is_file():
            path.chmod(0o444)


def _discard(path: Path) -> None:
    """Whatever cannot go now, because a reader has it open, is left for the next publisher."""
    with suppress(OSError):
        if path.is_symlink() or not path.is_dir():
            path.unlink(missing_ok=True)
            return
        # Windows will not delete a read-only file.
        for file in filter(Path.is_file, path.rglob("*")):
            file.chmod(0o644)
        shutil.rmtree(path)


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.draft = folder / ".draft"

    @contextmanager
    def locked(self) -> Iterator[None]:
        """One publisher at a time. The system drops the lock of one that is killed, and the next clears its draft."""
        (self.folder / "releases").mkdir(parents=True, exist_ok=True)
        try:
            lock = FileLock(self.folder / ".lock").acquire(timeout=0)
        except Timeout:
            raise ReleaseError(f"Another release is being written to {self.folder}") from None
        with lock:
            _discard(self.draft)
            for name in _POINTERS:
                self._finish_switch(self.folder / name)
            self.draft.mkdir()
            try:
                yield
            finally:
                _discard(self.draft)

    def releases(self) -> dict[Path, dict[str, Any]]:
        """Oldest first, with their manifests."""
        numbered = [path for path in (self.folder / "releases").iterdir() if path.name.isdigit()]
        return {path: read_manifest(path) for path in sorted(numbered, key=lambda path: int(path.name))}

    def commit(self, number: int) -> Path:
        _seal(self.draft)
        release = self.draft.rename(self.folder / "releases" / f"{number:04}")
        _flush(release.parent)
        return release

    def point_to(self, release: Path) -> Path:
        """Move `current`, unless that would put simulated figures where readers expect real ones."""
        link = self.folder / "current"
        if read_manifest(release)["data_origin"] == "simulated" and self._holds_real_figures(link):
            link = self.folder / "simulated"
        self._name_in(link.with_suffix(".txt"), release)
        new = self.folder / ".link"
        _discard(new)
        try:
            new.symlink_to(release.relative_to(self.folder), target_is_directory=True)
            new.replace(link)
        except (OSError, NotImplementedError):
            _discard(new)
            self._copy_to(link, release)
        _flush(self.folder)
        return link

    def _holds_real_figures(self, link: Path) -> bool:
        # A folder that was copied to a system without links may have lost this one, or have a plain file for it.
        manifests = [read_manifest(link)] if link.is_dir() else self.releases().values()
        return any(manifest["data_origin"] != "simulated" for manifest in manifests)

    def _name_in(self, pointer: Path, release: Path) -> None:
        """A file can be replaced in one step on every system, which a folder cannot."""
        new = self.folder / ".pointer"
        new.write_bytes(f"{release.relative_to(self.folder).as_posix()}\n".encode())
        _flush(new)
        new.replace(pointer)

    def _copy_to(self, link: Path, release: Path) -> None:
        """With no links, `current` is a whole copy. It is absent for the moment between two renames, but never a mix."""
        if link.is_dir() and read_manifest(link) == read_manifest(release):
            return
        new, old = self._aside(link)
        try:
            shutil.copytree(release, new, copy_function=shutil.copyfile)
            for folder in [new, *filter(Path.is_dir, new.rglob("*"))]:
                folder.chmod(folder.stat().st_mode | 0o200)
            _seal(new)
            if os.path.lexists(link):
                link.rename(old)
            new.rename(link)
        except OSError as error:
            raise ReleaseError(
                f"{release} is whole, but {link} could not be switched to it ({error}). "
                "Close whatever has its files open, and publish again"
            ) from None
        finally:
            self._finish_switch(link)

    def _aside(self, link: Path) -> tuple[Path, Path]:
        return self.folder / f".{link.name}.new", self.folder / f".{link.name}.old"

    def _finish_switch(self, link: Path) -> None:
        """Clear up after a copy, and put the last one back if the switch was cut short."""
        new, old = self._aside(link)
        if os.path.lexists(old) and not os.path.lexists(link):
            old.rename(link)
        _discard(new)
        _discard(old)
