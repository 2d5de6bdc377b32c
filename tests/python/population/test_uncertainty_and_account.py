import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize

from benchmarks.bench_account import account_scores
from harness.replay import replay
from population.towns import annual, towns
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.methods.population.account import reconcile
from popwarehouse.methods.population.admin_error import ratio_table
from popwarehouse.methods.population.population_error import error_table
from popwarehouse.simulate import account_sources
from popwarehouse.simulate.lives import live
from support import grid, write_inputs


@pytest.fixture(scope="module")
def truth():
    return account_sources.true_account(live(1, 60_000))


def test_intervals_add_up_census_migration_and_forecast_error(tmp_path):
    inputs = (
        towns()
        | annual(years=[2021], international_in=400, international_out=300)
        | {"census_errors": "area_code,relative_error\nA,0.01"}
    )
    warehouse = replay(
        "+population_intervals", write_inputs(tmp_path, **inputs), draws=20_000, estimate_to="2022-Q2", internal_error=0
    )
    rows = warehouse.query("from population_intervals").set_index(["area_code", "quarter_end"])
    errors = (rows["upper_95"] - rows["lower_95"]) / 3.92
    migration = (0.2**2 + 0.12**2) * (400**2 + 300**2)
    assert errors["A", "2021-06-30"] == pytest.approx(np.sqrt(100**2 + migration), rel=0.03)
    assert errors["T", "2021-06-30"] == pytest.approx(np.sqrt(100**2 + 60**2 + 2 * migration * 1.25), rel=0.03)
    revisions = (rows["next_official_upper_95"] - rows["next_official_lower_95"]) / 3.92
    assert revisions["A", "2021-06-30"] == pytest.approx(0.12 * np.hypot(400, 300), rel=0.03)
    assert (
        revisions["A", "2021-06-30"]
        < revisions["A", "2021-09-30"]
        < revisions["A", "2022-06-30"]
        < errors["A", "2022-06-30"]
    )


def test_a_finalised_year_whose_migration_is_unknown_still_adds_its_error(tmp_path):
    estimates = towns()["mid_year_estimates"]
    inputs = towns() | annual(years=[2022], international_in=400, international_out=300)
    inputs["mid_year_estimates"] = pd.concat([estimates.assign(year=year) for year in (2020, 2021, 2022)])
    warehouse = replay(
        "+population_intervals", write_inputs(tmp_path, **inputs), draws=20_000, estimate_to="2022-Q2", internal_error=0
    )
    error = warehouse.value(
        "select (upper_95 - lower_95) / 3.92 from population_intervals where area_code = 'A' and quarter_end = '2022-06-30'"
    )
    assert error == pytest.approx(np.sqrt(60**2 + ((2 * 0.2) ** 2 + 0.12**2) * (400**2 + 300**2)), rel=0.03)


def test_published_intervals_are_kept_and_their_parts_move_together():
    day, later = pd.Timestamp("2021-06-30"), pd.Timestamp("2021-09-30")
    rows = [(day, area, "census", 1.0) for area in "AB"] + [(later, area, "drift", 30.0) for area in "AB"]
    rows += [(day, "A", "published", 40.0), (day, "B", "published", 40.0), (day, "T", "published", 70.0)]
    terms = pd.DataFrame(rows, columns=["quarter_end", "area_code", "error", "size"]).assign(
        data_to=later, is_forecast=False, sums_to_zero=False, shared=0.0, is_reported=True
    )
    containing = pd.DataFrame({"part_code": list("ABAB"), "area_code": list("ABTT")})
    bounds = error_table(terms.assign(is_new_base=terms["error"] == "census"), containing, 20_000, 1)
    errors = bounds.set_index(["quarter_end", "area_code"]).eval("(above - below) / 3.92")
    assert errors[day].tolist() == pytest.approx([40, 40, 70])
    assert errors[later].tolist() == pytest.approx([50, 50, np.sqrt(70**2 + 2 * 30**2)], rel=0.03)
    assert bounds["revision_above"].isna().all()
    # A group that is the same place as A, or as T, has its interval. Half of A is another place.
    groups = pd.DataFrame({"area_code": list("GHHI"), "part_code": list("ABAA"), "share": [1, 1, 1, 0.5]})
    bounds = error_table(terms.assign(is_new_base=terms["error"] == "census"), containing, 200, 1, groups)
    by_area = {code: rows[["below", "above"]].values.tolist() for code, rows in bounds.groupby("area_code")}
    assert by_area["G"] == by_area["A"] and by_area["H"] == by_area["T"]
    assert by_area["I"][0] == pytest.approx([-1.96 * 20, 1.96 * 20], rel=0.25)


def test_the_account_is_the_constrained_least_squares_solution():
    random = np.random.default_rng(0)
    figures, precisions = random.uniform(0, 6, (1, 3, 3, 3)), random.uniform(0.2, 2, (1, 3, 3, 3))
    precisions[0, 1:, 0] = 0
    change = -random.uniform(0, 15, (1, 3, 3)) * (np.arange(3) > 0)[:, None]

    def cells(unknowns):
        account = np.zeros((3, 3, 3))
        account[0, 0], account[1:, 1:] = unknowns[:3], unknowns[3:].reshape(2, 2, 3)
        for year in (1, 2):
            aged = np.array([0, account[0, year - 1, 0], account[0, year - 1, 1:].sum()])
            account[0, year] = aged + change[0, year] + account[1, year] - account[2, year]
        return account

    solved = minimize(
        lambda x: (precisions * (cells(x) - figures) ** 2).sum(),
        np.full(15, 5.0),
        tol=1e-13,
        options={"maxiter": 300},
        constraints={"type": "ineq", "fun": lambda x: cells(x).ravel()},
    )
    fitted = reconcile(figures, precisions, change)[0][0]
    assert fitted[0].min() == pytest.approx(0, abs=1e-9)
    assert fitted == pytest.approx(cells(solved.x), abs=1e-4)


def test_the_account_beats_every_source(truth):
    scores = account_scores(*truth, seed=0).set_index("Figure")
    for source in account_sources.STOCK_SOURCES:
        assert scores.loc[f"Account in the years of {source}", "Error"] < scores.loc[f"{source} alone", "Error"]
    assert 90 < scores.loc["Account, all years", "Coverage"] < 99


def test_the_account_balances_and_keeps_births_and_deaths(truth):
    warehouse = replay("+population_account +population_account_adjustments", account_sources.observe(*truth, seed=0))
    assert warehouse.failing_tests() == []
    assert (
        warehouse.value("select sum(deaths) from population_account")
        == truth[1].query("flow == 'deaths'")["people"].sum()
    )
    assert "population_account_balances" in warehouse.failing_after(
        "update population_account set moves_in = moves_in + 1"
    )


@pytest.mark.parametrize(
    ("kept", "message"),
    [("flow != 'out'", "no rows for out in 2022"), ("age != 40 or flow != 'in'", "has 1440 of its 1456 rows")],
)
def test_holes_in_the_accounts_flows_are_refused(kept, message, truth, tmp_path):
    inputs = account_sources.observe(*truth, seed=0)
    write_inputs(tmp_path, account_stocks=inputs["account_stocks"], account_flows=inputs["account_flows"].query(kept))
    with pytest.raises(InputError, match=message):
        InputFolder(tmp_path).table("account_flows")


def test_unlike_areas_get_their_own_curve_and_bounds():
    cells = grid(area_code=[f"A{number:02}" for number in range(40)], sex=["female", "male"], age=range(91))
    has_students = cells["area_code"] < "A20"
    cells["population"] = 5_000 * (1 + 3 * has_students * cells["age"].between(18, 23))
    true_ratio = np.where(has_students, -0.2 * np.exp(-(((cells["age"] - 30) / 8) ** 2)), 0.03)
    cells["census_population"] = cells["population"] * np.exp(
        true_ratio + np.random.default_rng(0).normal(0, 0.02, len(cells))
    )
    fits = ratio_table(cells, clusters=2, seed=0)
    assert pd.crosstab(fits["cluster"], has_students).min(axis="columns").sum() == 0
    assert fits["log_ratio"].to_numpy() == pytest.approx(true_ratio, abs=0.015)
    assert (fits["log_below"].mean(), fits["log_above"].mean()) == pytest.approx((-0.0392, 0.0392), rel=0.08)


def test_the_account_can_supply_the_surveys_controls(truth):
    warehouse = replay(
        "+int_labour_population", account_sources.observe(*truth, seed=0), lfs_control_population="account"
    )
    first, second = (
        warehouse.value(f"select sum(closing_population) from int_account where year = {year}") for year in (2021, 2022)
    )
    december = warehouse.value("select sum(population) from int_labour_population where quarter_end = '2021-12-31'")
    assert december == pytest.approx((first + second) / 2)
