"""Two small towns with round numbers, so that answers can be worked by hand."""

import pandas as pd

from harness.replay import replay
from support import grid, quarters, write_inputs

AREAS, SEXES, AGES = ["A", "B"], ["female", "male"], range(5)
QUARTERS = quarters("2019Q3", "2021Q2")


def towns():
    """10,000 people in each town at mid-2020, and two years of steady flows to mid-2021."""
    events = {"quarter": QUARTERS, "area_code": AREAS, "sex": SEXES}
    flows = grid(quarter=QUARTERS, area_code=AREAS, component=["internal", "ips"], direction=["in", "out"])
    return {
        "areas": pd.DataFrame(
            {"area_code": ["T", *AREAS], "area_name": ["Top", *AREAS], "parent_code": [None, "T", "T"]}
        ),
        "mid_year_estimates": grid(year=[2020], area_code=AREAS, sex=SEXES, age=AGES).assign(population=1000.0),
        "births": grid(**events).assign(occurrences=50.0, registered_in_quarter=40.0),
        "deaths": grid(**events, age_at_death=AGES).assign(occurrences=8.0),
        "migration_flows": flows.assign(count=100.0),
    }


def annual(years=(2019, 2020), **figures):
    usual = {"births": 400, "deaths": 200, "internal_in": 80, "internal_out": 80}
    usual |= {"international_in": 100, "international_out": 40}
    rows = grid(year=years, area_code=AREAS).assign(**usual | figures)
    return {"annual_components": rows, "births": None, "deaths": None, "migration_flows": None}


def build(folder, changes=None, **settings):
    settings = {"closed_day_adjustment": False} | settings
    warehouse = replay(
        "+population_notes +population_components +population_estimates +population_forecasts",
        write_inputs(folder, **towns() | (changes or {})),
        **settings,
    )
    assert warehouse.failing_tests() == []
    return warehouse


def figure(warehouse, column, quarter_end, area="A"):
    return warehouse.value(
        f"select {column} from population_components where quarter_end = '{quarter_end}' and area_code = '{area}'"
    )


def warnings(warehouse):
    return "\n".join(warehouse.query("from population_notes where severity = 'warning'")["message"])
