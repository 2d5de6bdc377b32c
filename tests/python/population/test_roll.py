import duckdb
import numpy as np
import pandas as pd
import pytest

from harness import REAL_FILES
from harness.replay import replay
from population.towns import annual, build, figure, towns, warnings
from support import assert_same_tables, case_inputs, needs_real_files, shuffled, write_inputs

EVERYTHING = "tag:population"


def two_bases(**columns):
    later = towns()["mid_year_estimates"]
    earlier = later.assign(year=2019, population=np.tile([900, 950, 1000, 1050, 1050], 4))
    return pd.concat([earlier, later]).assign(**columns)


def test_the_gap_between_two_estimates_is_spread_evenly_and_ends_on_the_official_ages(tmp_path):
    warehouse = build(tmp_path, {"mid_year_estimates": two_bases()})
    rows = warehouse.query("from population_components where area_code = 'A' and basis <> 'rolled_forward' order by 1")
    assert rows["other_change"].tolist() == [(100 - 4 * 20) / 4] * 4
    assert rows["closing_population"].tolist() == [9_925, 9_950, 9_975, 10_000]
    assert set(warehouse.query("from int_population_by_age where quarter_end = '2020-06-30'")["population"]) == {1000}


def test_a_change_of_census_is_not_carried_forward_as_migration(tmp_path):
    estimates = two_bases(census_base=lambda rows: np.where(rows["year"] == 2019, 2011, 2020))
    warehouse = build(tmp_path, {"mid_year_estimates": estimates}, age_method="ons_2007", age_groups=[0, 2, 3, 50])
    assert "not corrected for migration" in warnings(warehouse)
    groups = warehouse.query("""
        select age_group, population from population_estimates
        where quarter_end = '2021-06-30' and area_code = 'A' and sex = 'male' order by age_from
    """)
    assert groups.round(6).values.tolist() == [["0-1", 200 - 28 + 1000 - 32], ["2", 1000 - 32], ["3+", 3000 - 32 - 36]]


def test_estimate_to_extends_the_roll(tmp_path):
    warehouse = build(tmp_path, estimate_to="2023-Q1", age_method="smoothed")
    assert str(warehouse.value("select max(quarter_end) from population_estimates")) == "2023-03-31"
    assert figure(warehouse, "closing_population", "2023-03-31") == pytest.approx(10_000 + 11 * 20)
    later = towns()["mid_year_estimates"].assign(year=2023)
    with pytest.raises(duckdb.Error, match="before the first mid-year estimate, 2023-Q2"):
        build(tmp_path, {"mid_year_estimates": later}, estimate_to="2023-Q1")


def test_a_population_that_runs_out_stops_the_build(tmp_path):
    with pytest.raises(duckdb.Error, match=r"The population of [AB] falls to"):
        build(tmp_path, {"deaths": towns()["deaths"].assign(occurrences=400)})


def test_one_that_runs_out_only_in_the_usual_horizon_stops_at_zero(tmp_path):
    totals = "year,area_code,population\n2019,A,16000\n2020,A,10000\n2019,B,10000\n2020,B,10000"
    warehouse = build(tmp_path, annual() | {"annual_components": None, "mid_year_totals": totals})
    assert figure(warehouse, "closing_population", "2021-06-30") == pytest.approx(4000)
    assert figure(warehouse, "closing_population", "2022-06-30") == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("damage", "test"),
    [
        ("update population_components set births = births + 1", "population_components_add_up"),
        ("update population_components set births = null", "population_components_add_up"),
        (
            "update population_components set deaths = 1 where area_code = 'T'",
            "population_components_areas_sum_to_parents",
        ),
        ("update population_components set opening_population = 5", "each_quarter_opens_where_the_last_closed"),
        ("update population_estimates set population = -1 where age_from = 0", "population_estimates_are_present"),
        ("delete from population_estimates where sex = 'male'", "ages_sum_to_the_total"),
        ("delete from population_estimates where area_code = 'B'", "every_area_reaches_the_horizon"),
        ("insert into population_flows from population_flows limit 1", "population_flows_key"),
    ],
)
def test_data_tests_fire(damage, test, sound):
    assert test in sound.failing_after(damage)


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return build(tmp_path_factory.mktemp("sound"))


@pytest.mark.slow
def test_threads_and_row_order_change_nothing(tmp_path):
    case = case_inputs("quarterly_roll")
    first = replay(EVERYTHING, write_inputs(tmp_path / "a", **case), threads=1, estimate_to="2025-Q1")
    second = replay(EVERYTHING, write_inputs(tmp_path / "b", **shuffled(case)), threads=4, estimate_to="2025-Q1")
    assert_same_tables(first, second, ["int_population_by_age", "population_forecasts", "population_backtest"])


def test_a_forecast_back_test_knows_nothing_of_its_year(tmp_path):
    changes = {"mid_year_estimates": two_bases(year=lambda rows: rows["year"] + 1)}
    flows = towns()["migration_flows"]
    flows.loc[flows.eval("quarter >= '2020-Q3' and direction == 'in' and component == 'ips'"), "count"] = 200
    warehouse = replay(EVERYTHING, write_inputs(tmp_path, **towns() | changes | {"migration_flows": flows}))
    rows = warehouse.query("from population_backtest where area_code = 'A'").groupby("components")[
        "estimated_population"
    ]
    assert rows.max().to_dict() == pytest.approx({"actual": 9_900 + 80 + 400, "forecast": 9_900 + 80})


@pytest.mark.slow
def test_simulated_estimates_are_close_to_the_truth(simulated):
    warehouse = replay(EVERYTHING, simulated)
    truth = f"read_csv('{simulated / 'truth' / 'population.csv'}')"
    error = warehouse.value(f"""
        select max(abs(closing_population / population - 1)) from population_components
        inner join (select quarter as quarter_end, area_code, sum(population) as population from {truth} group by all)
        using (quarter_end, area_code) where area_code <> 'SIM04'
    """)
    assert error < 0.015


@needs_real_files
@pytest.mark.slow
def test_real_editions_give_every_area_to_mid_2021_and_beat_the_paper():
    warehouse = replay(EVERYTHING, REAL_FILES / "ons_2020")
    assert warehouse.failing_tests() == []
    assert warehouse.value("select count(*) from population_components where quarter_end = '2021-06-30'") == 420
    assert figure(warehouse, "closing_population", "2020-06-30", "K02000001") == 67_081_234
    errors = warehouse.query("""
        select age_method, sum(absolute_error_by_age) / sum(official_population) as error from population_backtest
        where year = 2020 and components = 'actual' and is_lowest_area and area_code[1] in ('E', 'W')
            and area_code not between 'E06000060' and 'E06000062' group by age_method
    """).set_index("age_method")["error"]
    assert errors["cohort"] < errors["smoothed"] <= 0.0115
    assert errors["ons_2007"] == pytest.approx(0.0140, abs=0.0002)
