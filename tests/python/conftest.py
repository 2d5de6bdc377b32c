from pathlib import Path

import pytest
from hypothesis import settings

from harness import ROOT
from popwarehouse.simulate.folder import default_inputs

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def simulated() -> Path:
    return default_inputs(ROOT / "simulated", lambda _: None)
