"""The folder of releases. A release is written aside, renamed into place, and only then pointed to."""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from popwarehouse.publish import FORMAT_VERSION, ReleaseError

MANIFEST = "manifest.json"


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
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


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
            shutil.rmtree(self.draft, ignore_errors=True)
            self.draft.mkdir()
            try:
                yield
            finally:
                shutil.rmtree(self.draft, ignore_errors=True)

    def releases(self) -> dict[Path, dict[str, Any]]:
        """Oldest first, with their manifests."""
        numbered = [path for path in (self.folder / "releases").iterdir() if path.name.isdigit()]
        return {path: read_manifest(path) for path in sorted(numbered, key=lambda path: int(path.name))}

    def commit(self, number: int) -> Path:
        for path in [*self.draft.rglob("*"), self.draft]:
            if path.is_file():
                path.chmod(0o444)
            _flush(path)
        release = self.draft.rename(self.folder / "releases" / f"{number:04}")
        _flush(release.parent)
        return release

    def point_to(self, release: Path) -> Path:
        """Move `current`, unless that would put simulated figures where readers expect real ones."""
        link = self.folder / "current"
        is_simulated = read_manifest(release)["data_origin"] == "simulated"
        if is_simulated and link.exists() and read_manifest(link)["data_origin"] != "simulated":
            link = self.folder / "simulated"
        new_link = self.folder / ".link"
        new_link.unlink(missing_ok=True)
        new_link.symlink_to(release.relative_to(self.folder), target_is_directory=True)
        new_link.replace(link)
        _flush(self.folder)
        return link
