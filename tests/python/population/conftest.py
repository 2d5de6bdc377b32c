from functools import partial

import pandas as pd
import pytest

from harness.shared import shared
from population.neighbourhoods import CITY, TOWN, authorities, small
from population.rated import NEIGHBOURHOODS, run_rates, saved


@pytest.fixture(scope="session")
def city():
    """2,000 people of each sex and age in two authorities. The first has 20 equal neighbourhoods, ranked in order."""
    inputs = authorities()
    people = small((2021, 2022), dict.fromkeys(NEIGHBOURHOODS, 1.0))
    inputs["mid_year_estimates"]["population"] = 2000.0
    inputs["deprivation"] = pd.DataFrame({"area_code": NEIGHBOURHOODS, "rank": range(1, 21)})
    inputs["area_changes"] = pd.DataFrame({"old_code": ["OLD1", "OLD2"], "new_code": TOWN})
    inputs["area_groups"] = pd.DataFrame(
        [
            ("Trust", "H", "=Hospital", CITY, 1),
            ("Trust", "H", "=Hospital", TOWN, 0.5),
            ("Ward", "W", "Ely, City of", NEIGHBOURHOODS[0], 1),
        ],
        columns=["geography", "group_code", "group_name", "area_code", "share"],
    )
    inputs["small_area_estimates"] = people
    return shared("rated city", lambda folder: saved(folder, inputs)) / "warehouse.duckdb"


@pytest.fixture
def rates(city, tmp_path):
    return partial(run_rates, city, tmp_path)
