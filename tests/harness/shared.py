"""Work that every test process needs, done by the first to ask and kept until the project's files change."""

import hashlib
import shutil
from collections.abc import Callable
from functools import cache
from pathlib import Path

from filelock import FileLock

from harness import ROOT

_KEPT = ROOT / "target" / "tests"
_FOLDERS = ("analyses", "data_tests", "macros", "models", "python_models", "seeds", "src", "tests/harness")
_FILES = (
    "dbt_project.yml",
    "profiles.yml",
    "selectors.yml",
    "requirements.txt",
    "tests/python/publish/every_mart.py",
    "docs/tutorial.md",
)


@cache
def _version() -> str:
    paths = [path for folder in _FOLDERS for path in (ROOT / folder).rglob("*.*") if path.suffix != ".pyc"]
    total = hashlib.sha256()
    for path in sorted([*paths, *(ROOT / name for name in _FILES)]):
        total.update(bytes(path) + path.read_bytes())
    return total.hexdigest()


def shared(name: str, fill: Callable[[Path], object]) -> Path:
    """A folder that `fill` has written to. Callers must leave what it wrote as it is."""
    folder = _KEPT / name.replace(" ", "_")
    stamp = folder / "version"
    _KEPT.mkdir(parents=True, exist_ok=True)
    with FileLock(f"{folder}.lock"):
        if not stamp.exists() or stamp.read_text() != _version():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            fill(folder)
            stamp.write_text(_version())
    return folder
