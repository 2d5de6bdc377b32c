"""One real build, of the folder whose small count could once be solved for, and copies of it to change."""

import shutil
from pathlib import Path

import duckdb
import pytest

from harness import ROOT
from harness.dbt_run import dbt


@pytest.fixture(scope="session")
def fault() -> Path:
    return ROOT / "tests" / "faults" / "operating" / "small_cell_recovery"


@pytest.fixture(scope="session")
def built(fault, tmp_path_factory) -> Path:
    run = dbt("build", tmp_path_factory.mktemp("built"), fault, {"release_threshold": 10})
    assert run.success, run.log
    return run.folder / "warehouse.duckdb"


@pytest.fixture
def warehouse(built, tmp_path) -> Path:
    return Path(shutil.copy(built, tmp_path))


@pytest.fixture
def change(warehouse):
    """Change the warehouse's settings, as another build would have."""

    def change(**settings):
        with duckdb.connect(warehouse) as connection:
            for name, value in settings.items():
                connection.execute("update build_settings set value = ? where setting = ?", [str(value).lower(), name])

    return change
