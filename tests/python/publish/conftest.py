"""One real build, of the folder whose small count could once be solved for, and copies of it to change."""

import shutil
from functools import partial
from pathlib import Path

import pytest

from harness import ROOT
from harness.shared import shared
from popwarehouse.publish import release
from popwarehouse.publish.formats import files
from publish.browser import browser  # noqa: F401
from publish.warehouses import build, change_settings


@pytest.fixture(scope="session")
def fault() -> Path:
    return ROOT / "tests" / "faults" / "operating" / "small_cell_recovery"


@pytest.fixture(scope="session")
def built(fault) -> Path:
    return shared("small cells", lambda folder: build(folder, fault, release_threshold=10)) / "warehouse.duckdb"


@pytest.fixture(scope="session")
def simulated_warehouse(default_warehouse) -> Path:
    """The simulated country, with its release on the default settings beside it."""

    def fill(folder):
        release.publish(Path(shutil.copy(default_warehouse, folder)), folder / "published")

    return shared("simulated release", fill) / default_warehouse.name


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
