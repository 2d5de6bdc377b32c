import shutil

import numpy as np
import pandas as pd
import pytest

from harness import REAL_FILES
from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import grid, needs_real_files, write_inputs

BY_AGE = {"sex": ["female", "male"], "age": range(41)}
STOCKS = grid(source=["Register"], year=[2019, 2021], **BY_AGE).assign(population=10**6)
FLOWS = grid(source=["Register", "Survey"], year=[2020, 2021], direction=["in", "out"], **BY_AGE).assign(migrants=0)


def test_the_natural_ratio_has_a_closed_form_under_constant_mortality():
    rates = grid(sex=["female", "male"], age=range(3))
    inputs = {
        "life_table": rates.assign(mortality_rate=np.where(rates["sex"] == "male", 0.012, 0.01)),
        "birth_sex_ratios": pd.DataFrame({"year": range(1990, 2022), "sex_ratio": np.arange(100.0, 132)}),
        "population_stocks": STOCKS,
    }
    warehouse = replay("tag:census", inputs)
    natural = warehouse.query("from census_natural_sex_ratio where year = 2021").set_index("age")["natural_sex_ratio"]
    assert natural[20] == pytest.approx(111 * np.exp(-0.002 * 20.5)) and np.isnan(natural[32])
    implied = warehouse.value(
        "select implied_net_migration from census_implied_migration where sex = 'female' and age = 20"
    )
    # A cohort that keeps its size replaces each death with a migrant.
    assert implied == pytest.approx(2 * 0.01 * 10**6, rel=1e-4)


def test_steps_implied_migration_and_another_split_by_hand():
    stocks, flows = STOCKS.copy(), FLOWS.copy()
    stocks.loc[stocks.eval("year == 2021 and sex == 'male' and age >= 20"), "population"] = 950_000
    arriving = flows.eval("direction == 'in' and age == year - 1996")
    flows.loc[arriving & (flows["source"] == "Register"), "migrants"] = 5_000
    flows.loc[arriving & flows.eval("source == 'Survey' and sex == 'male'"), "migrants"] = 70
    flows.loc[flows.eval("direction == 'out' and age == 3"), "migrants"] = 1
    deaths = grid(year=[2020, 2021], **BY_AGE).assign(deaths=100)
    warehouse = replay("tag:census", {"population_stocks": stocks, "migration_by_age": flows, "cohort_deaths": deaths})
    assert warehouse.query("select year, age from census_sex_ratios where is_implausible_step").to_numpy().tolist() == [
        [2021, 20]
    ]
    roughness = warehouse.query("from census_sex_ratio_roughness order by year")["roughness"]
    assert roughness.tolist() == pytest.approx([0, np.sqrt(2 * 25 / 38)])
    implied = warehouse.query(
        "from census_implied_migration where sex = 'male' and age = 25 and flow_source = 'Register'"
    )
    assert implied[["implied_net_migration", "measured_net_migration"]].to_numpy().tolist() == [[-49_800, 10_000]]
    alternative = warehouse.value(
        "select alternative_sex_ratio from census_alternative_migration where year = 2021 and age = 25"
    )
    assert alternative == pytest.approx(100 * 960_000 / 990_000)


def test_a_rebasing_is_withheld_and_the_estimates_keep_to_the_censuss_ground():
    estimates = grid(year=[2019, 2020, 2021], area_code=["A", "B"], **BY_AGE)
    estimates["population"] = np.where(estimates["area_code"] == "A", 100, 900)
    inputs = {
        "areas": pd.DataFrame(
            {"area_code": [*"CAB"], "area_name": ["Both", "East", "West"], "parent_code": [None, "C", "C"]}
        ),
        "mid_year_estimates": estimates.assign(census_base=np.where(estimates["year"] < 2021, 2011, 2021)),
        "cohort_deaths": grid(year=[2020, 2021], **BY_AGE).assign(deaths=3),
    }
    stocks = "select distinct source, coverage, men from census_sex_ratios order by all"
    assert replay("tag:census", inputs).query(stocks).to_numpy().tolist() == [["mid_year_estimates", "Both", 1000]]
    census = grid(census_year=[2021], area_code=["A"], **BY_AGE).assign(estimated=99)
    warehouse = replay("tag:census", inputs | {"census_estimates": census})
    assert warehouse.query(stocks).to_numpy().tolist() == [["census", "East", 99], ["mid_year_estimates", "East", 100]]
    implied = "select distinct year_to, implied_net_migration, series_break from census_implied_migration order by 1"
    assert warehouse.connection.sql(implied).fetchall() == [(2020, 3, None), (2021, None, "census_base")]
    assert "not infer migration from the change in mid_year_estimates from 2020 to 2021" in " ".join(
        warehouse.query("from census_notes")["message"]
    )


def test_long_series_give_death_rates_and_the_cohorts_that_births_lack():
    people = grid(year=range(2000, 2020), **BY_AGE)
    is_male = people["sex"] == "male"
    children = grid(year=[1982], sex=["female", "male"], age=[0]).assign(age_to=4, population=[1000, 1030])
    inputs = {
        "population_history": pd.concat([people.assign(population=np.where(is_male, 1050, 1000)), children]),
        "deaths_by_age": people.assign(deaths=np.where(is_male, 1050 * 0.012, 1000 * 0.01)),
        "birth_sex_ratios": pd.DataFrame({"year": [2010], "sex_ratio": [107.0]}),
    }
    natural = replay("tag:census", inputs).query("from census_natural_sex_ratio where year = 2019").set_index("age")
    expected = [107 * np.exp(-0.002 * 9.5), 105 * np.exp(-0.002 * 15), 103 * np.exp(-0.002 * 37)]
    assert natural.loc[[9, 15, 39], "natural_sex_ratio"].tolist() == pytest.approx(expected)
    assert natural.loc[[9, 15, 39], "years_of_borrowed_mortality"].tolist() == [0, 0, 20]


@pytest.mark.parametrize(
    ("stocks", "message"),
    [
        (STOCKS.drop(7), "no row for source Register, year 2019, sex female, age 7"),
        (STOCKS.assign(source="census"), "name of a built-in source"),
    ],
)
def test_faulty_stocks_are_refused(stocks, message, tmp_path):
    with pytest.raises(InputError, match=message):
        InputFolder(write_inputs(tmp_path, population_stocks=stocks)).rows("population_stocks")


def test_census_downloads_that_end_at_different_ages_share_the_lower_open_age(tmp_path):
    heading = "Area Code,Area,Sex (2 categories) Code,Sex (2 categories),Age ({0} categories) Code,Age ({0} categories),Observation\n"
    for code, ages in (("E06000001", 91), ("W06000001", 86)):
        cells = grid(sex=["Female", "Male"], age=range(ages)).to_numpy()
        lines = [f"{code},Town,1,{sex},{age},{age},{900 if age == ages - 1 else 100}\n" for sex, age in cells]
        (tmp_path / f"{code}.csv").write_text(heading.format(ages) + "".join(lines))
    ratios = replay("tag:census", tmp_path).query("from census_sex_ratios order by age")
    assert ratios["age"].tolist() == list(range(85)) and set(ratios["men"]) == {200}


@needs_real_files
def test_the_evidence_builds_from_the_real_files_alone(tmp_path):
    for pattern in ("population/TS009*", "population/birthsummary*", "ons_2020/nationallife*"):
        shutil.copy(next(REAL_FILES.glob(pattern)), tmp_path)
    warehouse = replay("tag:census", tmp_path)
    assert warehouse.failing_tests() == []
    assert warehouse.value("select sum(estimated) from stg_census_estimates") == 59_597_529
    ratios = warehouse.query("from census_sex_ratios where source = 'census'").set_index("age").sort_index()
    assert list(ratios["natural_sex_ratio"].dropna().index) == list(range(7, 84))
    # The paper's Figure 1 stays near 105 until mortality tells, from about 50.
    assert ratios.loc[7:45, "natural_sex_ratio"].between(103, 106.5).all()
    assert ratios.at[80, "natural_sex_ratio"] < 90 and ratios.at[30, "sex_ratio"] < 96
