import os
import sys
from pathlib import Path

import pytest

from harness import REAL_FILES
from harness.editions import gather
from harness.shared import shared
from harness.tutorials import follow
from popwarehouse.runtime import cache


@pytest.fixture(autouse=True)
def each_workbook_read_once():
    cache.keep_in(shared("workbooks", lambda _: None))
    yield
    cache.keep_in(None)


@pytest.fixture(scope="session")
def tutorial():
    """The folder in which the first tutorial was followed, with what it printed."""

    def fill(folder):
        migration = next(REAL_FILES.glob("migration/may2026*"))
        (gather([2024], folder / "downloads") / migration.name).symlink_to(migration)
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        (folder / "printed.txt").write_text(follow("tutorial.md", folder, PATH=path))

    return shared("tutorial", fill)
