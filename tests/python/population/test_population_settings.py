"""Settings away from their defaults, and bases that change. Each case is a town, so that all share one build."""

import numpy as np
import pandas as pd
import pytest

from harness.replay import replay
from population.towns import AGES, SEXES, figure
from popwarehouse.methods.population.admin_error import ratio_table
from support import grid

SETTINGS = {
    "sex_ratio_at_birth": 125,
    "asylum_departure_share": 0.5,
    "census_error": 0.002,
    "international_error": 0.3,
    "internal_error": 0,
    "admin_clusters": 2,
    "random_seed": 7,
    "census_interval": 5,
    "draws": 10_000,
    "estimate_to": "2020-Q3",
}
CENSUS_VARIANCE = (0.002 * 10_000) ** 2
YEARLY_VARIANCE = 0.3**2 * (400**2 + 400**2)
QUARTERS = pd.date_range("2019-09-30", "2020-09-30", freq="QE")

REVISION_VARIANCE = 2 * (0.12 * 400) ** 2
# The last is rebased, four years into the five between two censuses.
YEARS_SINCE_CENSUS = {2020: 0, 2017: 3, 2009: 11, 2021: 4 * (1 - 4 / 5)}
ANNUAL = {f"base_{base}": [(2020, base, 10_000)] for base in YEARS_SINCE_CENSUS}
ANNUAL["new_census"] = [(2018, 2014, 10_000), (2019, 2019, 10_000), (2020, 2019, 10_000)]
QUARTERLY = {name: [(2020, 2020, 10_000)] for name in ("asylum", "no_migration", "only_internal")}
QUARTERLY["gap"] = [(2019, 2019, 9_520), (2020, 2019, 10_000)]
# For each town: the year, census base and total of its mid-year estimates.
TOWNS = ANNUAL | QUARTERLY | {"rebased": [(2018, 2015, 10_960), (2019, 2015, 11_000), (2020, 2020, 10_000)]}

ADMIN = grid(area_code=[f"A{number:02}" for number in range(12)], sex=SEXES, age=range(25))
STUDENTS = (ADMIN["area_code"].str[1:].astype(int) // 4).map({0: 0, 1: 200, 2: 3000})
ADMIN["population"] = 1000 + STUDENTS * (ADMIN["age"] > 17)
ADMIN["census_population"] = np.random.default_rng(0).poisson(ADMIN["population"])


@pytest.fixture(scope="module")
def warehouse():
    totals = pd.DataFrame(
        [(town, *row) for town, rows in TOWNS.items() for row in rows],
        columns=["area_code", "year", "census_base", "population"],
    )
    earlier = grid(area_code=["no_migration", "only_internal"], year=[2019, 2020]).assign(
        population=[9_800, 10_000] * 2
    )
    events = {"quarter": QUARTERS, "area_code": QUARTERLY, "sex": SEXES}
    deaths = grid(**events, age_at_death=AGES)
    flows = grid(quarter=QUARTERS, area_code=QUARTERLY, component=["internal", "ips"], direction=["in", "out"])
    inputs = {
        "areas": grid(area_code=TOWNS),
        "mid_year_estimates": totals.merge(grid(sex=SEXES, age=AGES), how="cross").eval("population = population / 10"),
        "mid_year_totals": pd.concat([earlier, totals.query("area_code == 'rebased'")]),
        "annual_components": grid(area_code=ANNUAL, year=[2019, 2020, 2021]).assign(
            births=360, deaths=360, internal_in=0, internal_out=0, international_in=400, international_out=400
        ),
        "seasonal_profile": grid(
            series=["births", "international_in", "international_out"], calendar_quarter=[1, 2, 3, 4]
        ).assign(share=0.25),
        "life_table": grid(sex=SEXES, age=AGES).eval("mortality_rate = age // 4"),
        "births": grid(**events).assign(occurrences=50),
        "deaths": deaths.assign(occurrences=np.where(deaths["quarter"] == QUARTERS[-1], 38, 8)),
        "migration_flows": flows.query(
            "area_code in ['asylum', 'gap'] or (area_code == 'only_internal' and component == 'internal')"
        ).assign(count=100),
        "asylum_applications": grid(quarter=QUARTERS).assign(
            applications=[600, 1, 1, 1, 5000], dependants=300, removals_within_year=100
        ),
        "asylum_shares": grid(area_code=["asylum"]).assign(share=0.1),
        "admin_population": ADMIN.assign(year=2020),
    }
    return replay("+population_intervals +int_admin_ratio_fits", inputs, **SETTINGS)


def error(warehouse, town, quarter_end="2020-09-30", bound=""):
    return warehouse.value(
        f"select ({bound}upper_95 - {bound}lower_95) / 3.92 from population_intervals"
        f" where area_code = '{town}' and quarter_end = '{quarter_end}'"
    )


def test_births_without_a_sex_follow_the_ratio(warehouse):
    infants = warehouse.query("from int_cohort_years where area_code = 'base_2020' and age = 0 order by sex")
    assert infants["births"].tolist() == pytest.approx([160, 200])


def test_asylum_departures_are_a_share_of_the_inflow_a_year_before(warehouse):
    assert figure(warehouse, "international_out", "2020-09-30", "asylum") == pytest.approx(100 + 0.1 * 0.5 * 800)


@pytest.mark.parametrize(("base", "years"), YEARS_SINCE_CENSUS.items())
def test_each_year_since_the_census_adds_a_whole_years_error(warehouse, base, years):
    expected = np.sqrt(CENSUS_VARIANCE + (years + 1 / 4) ** 2 * YEARLY_VARIANCE + REVISION_VARIANCE)
    assert error(warehouse, f"base_{base}") == pytest.approx(expected, rel=0.03)


def test_a_new_census_ends_the_errors_before_it(warehouse):
    errors = [error(warehouse, "new_census", day) for day in ("2019-03-31", "2019-06-30", "2020-06-30")]
    years, revised = np.array([4 + 3 / 4, 0, 1]), np.array([1 / 4, 1 / 2, 1])
    expected = np.sqrt(CENSUS_VARIANCE + years**2 * YEARLY_VARIANCE + revised**2 * REVISION_VARIANCE)
    assert errors == pytest.approx(expected, rel=0.03)


def test_what_quarterly_components_left_unexplained_widens_the_next_official_interval(warehouse):
    # The components give the year a growth of 4 x (100 - 80), and the official figures one of 480.
    assert error(warehouse, "gap", bound="next_official_") == pytest.approx(
        np.sqrt((400 / 4) ** 2 + REVISION_VARIANCE), rel=0.03
    )


@pytest.mark.parametrize("town", ["no_migration", "only_internal"])
def test_with_migration_unknown_the_unexplained_growth_goes_on_and_a_surge_of_deaths_counts(warehouse, town):
    expected = 10_000 + 100 - 380 + (200 - 80) / 4
    assert figure(warehouse, "closing_population", "2020-09-30", town) == pytest.approx(expected)


def test_a_rebasing_does_not_go_on_as_growth(warehouse):
    assert figure(warehouse, "closing_population", "2020-09-30", "rebased") == pytest.approx(10_000 + 40 / 4)


def test_the_number_of_clusters_and_the_seed_reach_the_admin_intervals(warehouse):
    fits = warehouse.query("from int_admin_ratio_fits order by cast(area_code as text), cast(sex as text), age")
    assert sorted(pd.crosstab(fits["cluster"], STUDENTS).gt(0).to_numpy().tolist()) == [[0, 0, 1], [1, 1, 0]]
    same, other = (ratio_table(ADMIN, 2, seed)["log_below"].tolist() for seed in (7, 2007))
    assert fits["log_below"].tolist() == pytest.approx(same) and same != pytest.approx(other)
