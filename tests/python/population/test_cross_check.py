"""The second opinion, on towns that each have 182,000 people in every year from the 2021 census to mid-2023."""

from math import exp, log

import numpy as np
import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.publish.formats.pages import about_the_release, official_word
from support import grid

TOWNS = BOOM, TORN, QUIET, OTHER = ["E06000001", "E06000002", "E06000003", "E06000058"]
ISLAND, ENGLAND, PEOPLE = "S12000023", "E92000001", 182_000
CHECK = "+population_cross_check +int_cross_check_notes +int_cross_check_findings"
EVERYTHING = f"{CHECK} +population_estimates +population_components +population_backtest +quality_findings"
# With these flows an area's roll drifts by 0.2 x 0.0235 = 0.47% a year, as an indicator does, so its doubt is a half.
FLOWS = {"international_in": 0.0235 * PEOPLE, "deaths": 1000 + 0.0235 * PEOPLE, "births": 1000}
FLOWS |= {"international_out": 0, "internal_in": 0, "internal_out": 0}


def official(towns=(*TOWNS, ISLAND)):
    people = grid(year=[2021, 2022, 2023], area_code=list(towns), sex=["female", "male"], age=range(91))
    areas = pd.DataFrame({"area_code": [ENGLAND, *towns]}).assign(area_name=lambda rows: rows["area_code"])
    return {
        "areas": areas.assign(parent_code=[None, *(ENGLAND if code[0] == "E" else None for code in towns)]),
        "mid_year_estimates": people.assign(population=1000.0, census_base=2021),
        "annual_components": grid(year=[2022, 2023], area_code=list(towns)).assign(**FLOWS),
    }


def counts(indicator, yearly, years=(2021, 2022, 2023), towns=TOWNS, **columns):
    """Every town's count grows by 1% a year, and those in `yearly` by that much more."""
    rows = grid(year=list(years), area_code=list(towns))
    growth = 0.01 + rows["area_code"].map(yearly).fillna(0)
    return rows.assign(indicator=indicator, count=80_000 * np.exp(growth * (rows["year"] - 2021)), **columns)


def checked(*tables, select=CHECK, inputs=None, **settings):
    return replay(select, official() | {"local_indicators": pd.concat(tables)} | (inputs or {}), **settings)


def latest(warehouse):
    rows = warehouse.query("from population_cross_check where year = 2023").set_index("area_code")
    return rows.assign(gap=rows["indicated_population"] - rows["official_population"])


def notes(warehouse):
    return "\n".join(warehouse.query("from int_cross_check_notes")["message"])


HOMES = counts("dwellings", {BOOM: 0.01, TORN: 0.01, QUIET: -0.01, OTHER: -0.01})
JOBS = counts("employees", {BOOM: 0.01, TORN: -0.01, QUIET: -0.01, OTHER: 0.01})
PUPILS = counts("pupils", {BOOM: 0.02, QUIET: -0.02}, age=5, age_to=9)


@pytest.fixture(scope="module")
def homes_alone():
    return checked(HOMES)


def test_one_indicator_moves_an_area_by_half_its_gap_and_the_nation_keeps_its_total(homes_alone):
    rows = latest(homes_alone)
    assert rows.loc[BOOM, "gap"] == pytest.approx(PEOPLE * (exp(0.01) - exp(-0.01)) / 2)
    assert rows.loc[ENGLAND, "gap"] == pytest.approx(0, abs=1e-6)
    assert rows.loc[BOOM, "dwellings_part"] == pytest.approx(rows.loc[BOOM, "gap"])
    half_width = 1.96 * PEOPLE * (0.006**2 + 0.5 * (2 * 0.0047) ** 2) ** 0.5
    assert rows.loc[BOOM, "upper_95"] - rows.loc[BOOM, "indicated_population"] == pytest.approx(half_width)


def test_an_area_with_no_indicator_has_no_second_opinion(homes_alone):
    assert latest(homes_alone).loc[ISLAND, ["indicated_population", "lower_95", "dwellings_part"]].isna().all()
    assert notes(homes_alone) == f"no indicator checks {ISLAND}"


def test_indicators_that_agree_add_up_and_those_that_disagree_cancel():
    warehouse = checked(HOMES, JOBS)
    rows, shared = latest(warehouse), (exp(0.02) + exp(-0.02) - 2) / 4
    assert rows.loc[BOOM, "gap"] == pytest.approx(PEOPLE * (exp(0.02) - 1 - shared))
    assert rows.loc[TORN, "gap"] == pytest.approx(-PEOPLE * shared)
    assert rows.loc[TORN, ["dwellings_part", "employees_part"]].tolist() == pytest.approx([910, -910], abs=10)
    found = warehouse.query("from int_cross_check_findings")
    assert sorted(found["area_code"]) == [BOOM, QUIET] and set(found["check_name"]) == {"indicated_gap"}


def test_an_area_with_little_migration_is_moved_less():
    flows = official()["annual_components"]
    flows.loc[flows["area_code"].isin([TORN, OTHER]), "international_in"] /= 2
    gaps = latest(checked(HOMES, inputs={"annual_components": flows}))["gap"]
    assert gaps[TORN] / gaps[BOOM] == pytest.approx(0.2 / 0.5, rel=0.01)


def test_a_step_is_a_finding_and_no_people():
    cleaned = counts("dwellings", {})
    cleaned.loc[(cleaned["area_code"] == BOOM) & (cleaned["year"] > 2021), "count"] *= 0.8
    warehouse = checked(cleaned)
    assert latest(warehouse)["gap"].abs().max() < 1e-6
    (found,) = warehouse.query("from int_cross_check_findings").itertuples()
    assert (found.check_name, found.area_code, found.period_end.year) == ("indicator_step", BOOM, 2022)
    assert found.value == pytest.approx(-0.2)


def test_merged_areas_dates_and_net_additions_give_what_a_plain_stock_does(homes_alone):
    is_early = (HOMES["area_code"] == OTHER) & (HOMES["year"] == 2021)
    former = [
        HOMES[is_early].assign(area_code=code, count=80_000 / 3) for code in ("E06000028", "E06000029", "E07000048")
    ]
    stock = pd.concat([HOMES[~is_early], *former]).query("year < 2023")
    dated = stock.assign(date=pd.to_datetime(stock["year"].astype(str) + "-07-01"), year=None)
    winter = dated.assign(date=dated["date"] - pd.DateOffset(months=5), count=1.0)
    added = HOMES.assign(dwellings=HOMES.groupby("area_code")["count"].diff()).dropna()
    warehouse = checked(dated, winter, inputs={"completed_dwellings": added})
    assert latest(warehouse)["gap"][TOWNS].tolist() == pytest.approx(latest(homes_alone)["gap"][TOWNS].tolist())


def test_an_unknown_indicator_counts_only_with_a_weight_and_only_at_its_ages():
    untested = checked(PUPILS)
    assert latest(untested)["gap"].isna().all() and "pupils has no weight" in notes(untested)
    warehouse = checked(
        PUPILS,
        select=f"{CHECK} +int_mid_year_population",
        indicator_weights={"pupils": 0.5, "voters": 1},
        base_adjustment="indicators",
    )
    assert latest(warehouse).loc[BOOM, "other_part"] == pytest.approx(10_000 * 0.5 * 0.5 * 0.04, rel=0.005)
    moved = warehouse.query("select distinct age from int_mid_year_population where abs(population - 1000) > 1e-6")
    assert sorted(moved["age"]) == [5, 6, 7, 8, 9] and "names voters, which is not in" in notes(warehouse)


def test_a_register_earns_its_weight_by_foretelling_the_last_census():
    """The census found each roll out by `error` a year. One register saw it four times over, and the other saw noise."""
    towns, years = [f"E07000{at}" for at in range(300, 340)], range(2016, 2024)
    error = pd.Series(np.linspace(-0.004, 0.004, 40), towns)
    noise = pd.Series(np.random.default_rng(36).normal(0, 0.004, 40), towns)
    flows = grid(year=range(2017, 2024), area_code=towns).assign(**FLOWS)
    flows["deaths"] += PEOPLE * flows["area_code"].map(error) * (flows["year"] <= 2021)
    inputs = official(towns) | {
        "annual_components": flows,
        "mid_year_totals": grid(year=years, area_code=towns).assign(population=float(PEOPLE)),
    }
    registers = counts("patients", 3 * error, years, towns), counts("cars", noise - error, years, towns)
    weights = checked(*registers, inputs=inputs).query("from int_indicator_weights").set_index("indicator")["weight"]
    assert weights.to_dict() == pytest.approx({"patients": 1 / (4 * 0.5), "cars": 0}, abs=0.005)


@pytest.fixture(scope="module")
def adjusted():
    return checked(HOMES, JOBS, select=EVERYTHING, base_adjustment="indicators", estimate_to="2024-Q2", draws=100)


def test_the_adjusted_base_is_the_indicated_one_and_is_never_called_official(adjusted):
    junes = adjusted.query(f"from population_components where area_code = '{BOOM}' and month(quarter_end) = 6")
    junes = junes.sort_values("quarter_end")
    assert junes["basis"].tolist() == ["indicated", "indicated", "rolled_forward"]
    assert junes["closing_population"].iloc[1] == pytest.approx(latest(adjusted).loc[BOOM, "indicated_population"])
    assert latest(adjusted).loc[BOOM, "official_population"] == PEOPLE
    labels = adjusted.query(
        "select distinct area_code, basis from population_estimates where quarter_end = '2023-06-30'"
    )
    assert dict(labels.values) == dict.fromkeys([ENGLAND, *TOWNS], "indicated") | {ISLAND: "official"}
    assert adjusted.value(f"select count(*) from population_backtest where area_code = '{BOOM}'") == 0
    assert "are not the official estimates" in notes(adjusted) and adjusted.failing_tests() == []


def test_young_adults_take_most_of_it(adjusted):
    added = adjusted.query(f"""
        select age, population - 1000 as people from int_mid_year_population
        where year = 2023 and area_code = '{BOOM}' and sex = 'female'
    """).set_index("age")["people"]
    assert added[25] / added[50] == pytest.approx((3.3 / 0.5) ** 0.5)


def test_the_finding_is_a_sentence_with_its_record(adjusted):
    found = adjusted.query(f"from quality_findings where check_name = 'indicated_gap' and area_code = '{QUIET}'").iloc[
        0
    ]
    assert found["message"] == (
        "Indicators, whose clear signals pointed the right way in eight authorities out of eight before the 2021 census, "
        f"put {QUIET} 2.0% below its official estimate for June 2023, where chance explains up to 1.8%."
    )


def test_the_adjustment_is_refused_without_an_indicator():
    with pytest.raises(Exception, match="base_adjustment is indicators, but no indicator"):
        replay("+int_mid_year_population", official(), base_adjustment="indicators")


def test_newer_counts_move_the_nowcast_between_areas_and_not_its_total():
    flows = official()["annual_components"].assign(internal_in=9000, internal_out=9000)
    inputs = official() | {"annual_components": flows}
    steady = counts("dwellings", {}, range(2021, 2025))
    built = steady.copy()
    built.loc[(built["year"] == 2024) & (built["area_code"] == BOOM), "count"] *= 1.04
    before, after = (
        replay("+int_quarterly_change", inputs | {"local_indicators": homes}, estimate_to="2024-Q2")
        .query("from int_quarterly_change where year = 2024")
        .groupby("area_code")["explained_change"]
        .sum()
        for homes in (steady, built)
    )
    moved = after - before
    assert moved[BOOM] == pytest.approx(0.28 * PEOPLE * log(1.04) * 3 / 4)
    assert [moved[TOWNS].sum(), moved[ISLAND]] == pytest.approx([0, 0], abs=1e-6)


def test_homes_that_only_confirm_an_areas_growth_add_nothing_where_its_migration_is_unknown():
    inputs = official(TOWNS)
    people = inputs["mid_year_estimates"]
    people.loc[people["area_code"] == BOOM, "population"] *= np.exp(0.01 * (people["year"] - 2021))
    del inputs["annual_components"]
    homes = counts("dwellings", {BOOM: 0.01}, range(2021, 2025))
    without, confirmed = (
        replay("+int_population_totals", given, estimate_to="2024-Q2").value(
            f"select closing_population from int_population_totals where area_code = '{BOOM}' and quarter_end = '2024-06-30'"
        )
        for given in (inputs, inputs | {"local_indicators": homes})
    )
    # Counted twice, its lead would add 0.28 x 0.75% of its people, or 400. What is left is the fade that the homes undo.
    assert 0 <= confirmed - without < 150


@pytest.mark.parametrize(("base", "word"), [("indicators", "unadjusted"), ("none", "official")])
def test_a_workbook_says_whether_its_base_was_adjusted(base, word):
    facts = {"settings": {"release_rounding": 1, "base_adjustment": base}, "sources": [], "data_origin": "supplied"}
    assert ("not the official estimates" in about_the_release(facts)[0]) == (base == "indicators")
    assert official_word(facts) == word
