"""One real build, of the folder whose small count could once be solved for, and copies of it to change."""

import shutil
from functools import partial
from pathlib import Path

import pytest

from harness import ROOT
from harness.replay import replay
from harness.shared import shared
from popwarehouse.publish import release
from popwarehouse.publish.formats import files
from publish.browser import browser  # noqa: F401
from publish.warehouses import MARTS, build, change_settings, put_marts, store


@pytest.fixture(scope="session")
def fault() -> Path:
    return ROOT / "tests" / "faults" / "operating" / "small_cell_recovery"


@pytest.fixture(scope="session")
def built(fault) -> Path:
    return shared("small cells", lambda folder: build(folder, fault, release_threshold=10)) / "warehouse.duckdb"


@pytest.fixture(scope="session")
def simulated_warehouse(built, simulated) -> Path:
    """The simulated country's marts in place of the real build's, and their release on the default settings."""

    def fill(folder):
        store(replayed := replay(MARTS, simulated), folder / "replayed")
        put_marts(warehouse := Path(shutil.copy(built, folder)), replayed)
        release.publish(warehouse, folder / "published")

    return shared("simulated release", fill) / built.name


@pytest.fixture(scope="session")
def simulated_release(simulated_warehouse) -> Path:
    return simulated_warehouse.with_name("published") / "current"


@pytest.fixture
def parquet_only(monkeypatch):
    """For a test that reads nothing else of its releases."""
    for module, names in ((release, "write_page write_workbook"), (files, "write_database write_csv")):
        for name in names.split():
            monkeypatch.setattr(module, name, lambda *_, **__: [])


@pytest.fixture
def warehouse(built, tmp_path) -> Path:
    return Path(shutil.copy(built, tmp_path))


@pytest.fixture
def change(warehouse):
    return partial(change_settings, warehouse)
