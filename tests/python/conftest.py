import os
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
import pytest
from hypothesis import settings

from harness import ROOT
from harness.dbt_run import dbt
from harness.shared import shared
from popwarehouse.simulate.folder import default_inputs, write_simulation

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def simulated() -> Path:
    return default_inputs(ROOT / "simulated", lambda _: None)


@pytest.fixture(scope="session")
def small_country() -> Path:
    return shared("small country", lambda folder: write_simulation(folder / "inputs", people=20_000)) / "inputs"


@pytest.fixture(scope="session")
def default_warehouse() -> Path:
    """Plain `dbt build` of the simulated country, with its log beside it. Copy it before changing it."""

    def fill(folder):
        run = dbt("build", folder)
        assert run.success, run.log
        (folder / "log.txt").write_text(run.log)

    return shared("default build", fill) / "warehouse.duckdb"


@pytest.fixture
def postgres() -> Iterator[str]:
    """The address of a new, empty database on the server that .ci/postgres.sh starts."""
    server = os.environ.get("POPWAREHOUSE_TEST_POSTGRES")
    if not server:
        pytest.skip("POPWAREHOUSE_TEST_POSTGRES is not set")
    name = f"test_{uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"create database {name}")
        yield urlsplit(server)._replace(path=f"/{name}").geturl()
        connection.execute(f"drop database {name} with (force)")
