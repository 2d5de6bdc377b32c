"""Projections of towns that differ. Each has 1,000 of each sex and age at mid-2020, but for a rock with 2 and no events."""

import numpy as np
import pandas as pd
import pytest

from harness.replay import replay
from support import grid, quarters

PORT, CAMPUS, ROCK, NORTH = TOWNS = ["E06000001", "E06000002", "E06000003", "S12000005"]
SEXES, AGES = ["female", "male"], range(91)
AGEING = 0.085
"""Death rates grow by this much in their log each year, so a fall of as much in them all adds a year of life."""


def death_rate(age):
    return 5e-5 * np.exp(AGEING * age)


def inputs():
    people = grid(year=[2020], area_code=TOWNS, sex=SEXES, age=AGES).assign(population=1000.0)
    people.loc[people["area_code"] == ROCK, "population"] = 2.0
    flows = grid(year=[2020], area_code=TOWNS).assign(
        births=2000, deaths=2700, internal_in=9000, internal_out=9000, international_in=3000, international_out=2000
    )
    flows.loc[flows["area_code"] == ROCK, flows.columns[2:]] = 0
    deaths = grid(quarter=pd.PeriodIndex(quarters("2019Q3", "2020Q2"), freq="Q").end_time.normalize(), area_code=TOWNS)
    deaths = deaths.merge(grid(sex=SEXES, age_at_quarter_end=AGES), how="cross")
    deaths["occurrences"] = 1000 * death_rate(deaths["age_at_quarter_end"]) / 4 * (deaths["area_code"] != ROCK)
    deaths.loc[deaths["area_code"] == PORT, "occurrences"] *= deaths["sex"].map({"female": 0.5, "male": 1.5})
    tables = grid(year=[2020, 2040], sex=SEXES, age=range(111))
    totals = people.groupby("area_code", as_index=False)["population"].sum()
    places = [(2020, NORTH, "female", 19, 500), (2022, PORT, "male", 30, 6000), (2030, PORT, "male", 30, 0)]
    places += [(2026, CAMPUS, "female", 20, 5000)]
    return {
        "areas": pd.DataFrame({"area_code": ["K02000001", *TOWNS], "parent_code": [None] + ["K02000001"] * 4}),
        "mid_year_estimates": people,
        "mid_year_totals": totals.merge(grid(year=range(2014, 2021)), how="cross"),
        "annual_components": flows,
        "deaths": deaths.assign(status="observed"),
        "life_table": tables.assign(
            mortality_rate=death_rate(tables["age"]) * tables["year"].map({2020: 1, 2040: 0.5})
        ),
        "communal_population": pd.DataFrame(places, columns=["year", "area_code", "sex", "age", "population"]).assign(
            age_to=lambda rows: rows["age"]
        ),
        "completed_dwellings": grid(year=range(2011, 2021), area_code=TOWNS).assign(dwellings=0.0),
        "planned_dwellings": pd.DataFrame({"year": 2025, "area_code": [PORT, CAMPUS], "dwellings": [5000.0, 1000.0]}),
        "projection_scenarios": pd.DataFrame(
            [{"scenario": "babies", "area_code": ROCK, "component": "fertility", "total_fertility_rate": 2.0}]
            + [
                {"scenario": "closed", "area_code": NORTH, "component": f"{kind}_{way}", "count": 0.0}
                for kind in ("internal", "international")
                for way in ("in", "out")
            ]
        ),
    }


@pytest.fixture(scope="module")
def built():
    select = "+population_projection_components +population_projection_notes +int_projection_findings"
    return replay(select, inputs(), project_to=2040, new_resident_share=1)


@pytest.fixture(scope="module")
def years(built):
    return (
        built.query("from population_projection_components").set_index(["scenario", "area_code", "year"]).sort_index()
    )


@pytest.fixture(scope="module")
def people(built):
    rows = built.query("from int_projected_cells").set_index(["scenario", "area_code", "sex", "year", "age"])
    return rows["population"].sort_index()


def test_a_future_life_table_is_followed(years):
    lives = years.loc[("principal", CAMPUS), "female_life_expectancy"]
    # The first year's deaths are the base's, when the table has already moved a twentieth of the way.
    gains = np.log([0.975 / 0.75, 0.975 / 0.5]) / AGEING
    assert (lives[[2030, 2040]] - lives[2021]).tolist() == pytest.approx(gains, rel=0.05)


def test_deaths_by_sex_and_age_give_an_area_its_own_pattern(years):
    first = years.xs(("principal", 2021), level=["scenario", "year"])
    gaps = first["female_life_expectancy"] - first["male_life_expectancy"]
    # One year's deaths show three to one, and are believed in part.
    assert 0.5 < gaps[PORT] / (np.log(3) / AGEING) < 1 and gaps[CAMPUS] == pytest.approx(0, abs=0.1)


def test_an_area_with_no_events_takes_rates_from_its_parent(years):
    late = years.xs(("principal", 2040), level=["scenario", "year"])
    assert 0.4 < late.at[ROCK, "total_fertility_rate"] / late.at[CAMPUS, "total_fertility_rate"] < 1
    assert late.at[ROCK, "births"] > 1 and late.at[ROCK, "deaths"] > 1


def test_a_fertility_rate_gives_births_where_there_were_none(years):
    assert years.loc[("babies", ROCK), "total_fertility_rate"].tolist() == pytest.approx([2] * 20)
    # Two women of each age, who have two children each.
    assert years.at[("babies", ROCK, 2021), "births"] == pytest.approx(4, rel=0.01)


def test_with_every_flow_at_zero_a_cohort_only_ages_and_dies(years, people):
    closed = years.loc[("closed", NORTH), ["internal_in", "internal_out", "international_in", "other_change"]]
    assert closed.abs().max(axis=None) < 1e-6
    men = people["closed", NORTH, "male"]
    assert men[2021].loc[1:70].tolist() == pytest.approx(1000 * (1 - death_rate(np.arange(70) + 0.5)), rel=0.002)


def test_an_establishment_opens_keeps_its_age_and_closes(years, people):
    other = years.loc[("principal", PORT), "other_change"]
    assert other[other.abs() > 1e-6].to_dict() == pytest.approx({2022: 6000, 2030: -6000})
    for scenario in ("principal", "housing_led"):
        men = people[scenario, PORT, "male"]
        assert men.xs(30, level="age").loc[2022:2029].between(6700, 7500).all()
        assert men.drop(30, level="age").drop(90, level="age").max() < 1600 and men[2030, 30] < 1500


def test_homes_are_filled_from_their_own_nation_and_the_losers_are_told(built, years):
    gains = years.loc["housing_led", "closing_population"] - years.loc["principal", "closing_population"]
    assert gains[NORTH].abs().max() < 1e-6 and gains[PORT, 2025] > 0.5 * 2.3 * 5000 and gains[CAMPUS, 2025] < 0
    notes = " ".join(built.query("from population_projection_notes where severity = 'warning'")["message"])
    assert "room for 13,800 more people" in notes and f"leaves {CAMPUS}, for all the extra building there" in notes


def test_findings_compare_each_area_with_its_own_history(built):
    found = built.query("from int_projection_findings where breakdown = 'principal'")
    places = found[found["area_code"].isin(TOWNS)].groupby("check_name")["area_code"].agg(set)
    assert places["projected_sex_ratio"] == {PORT, CAMPUS} and CAMPUS in places["projected_students"]
    assert PORT in places["projected_path"] and ROCK not in places["projected_path"]


@pytest.mark.parametrize(("later", "slope"), [(1, 1), (0.25, 0.25), (-1, 0)])
def test_a_long_history_chooses_how_much_of_a_lead_lasts(later, slope):
    """Forty towns, of which half gain 10 a year from the others for five years, and then `later` times that."""
    codes = [f"T{at}" for at in range(40)]
    totals = grid(area_code=codes, year=range(2010, 2021))
    gained = 10 * ((totals["year"] - 2010).clip(upper=5) + later * (totals["year"] - 2015).clip(lower=0))
    sign = totals["area_code"].str[1:].astype(int) % 2 * 2 - 1
    given = {
        "areas": pd.DataFrame({"area_code": codes}),
        "mid_year_estimates": grid(year=[2020], area_code=codes, sex=SEXES, age=[0, 1]).assign(population=2500.0),
        "mid_year_totals": totals.assign(population=10_000 + sign * (gained - 50 * (1 + later))),
    }
    usual = (
        replay("+int_usual_growth", given).query("from int_usual_growth where area_code = 'T1'").set_index("base_year")
    )
    # Forty areas weigh as much as the built-in half.
    assert usual.loc[[2015, 2020], "lead_kept"].tolist() == pytest.approx([0.5, (0.5 + slope) / 2])
    assert usual.at[2020, "usual_lead"] == pytest.approx((0.5 + slope) / 2 * 5 * (1 + later), abs=1e-9)
