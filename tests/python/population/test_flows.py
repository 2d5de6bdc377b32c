import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize

from population.towns import annual, build, figure, towns, warnings
from support import grid

OVERRIDE = "quarter,area_code,component,direction,count,adjustment,reason\n"


def lagging(component="ips"):
    return towns()["migration_flows"].query(f"component != '{component}' or quarter < '2021'").copy()


def test_a_lagging_series_is_forecast_net_of_switchers_and_flagged(tmp_path):
    flows = lagging()
    flows.loc[flows.eval("component == 'ips' and direction == 'in'"), "migrant_switchers"] = 10
    flows["status"] = np.where(flows["quarter"] == "2020-Q4", "provisional", "final")
    warehouse = build(tmp_path, {"migration_flows": flows}, estimate_to="2021-Q2")
    assert figure(warehouse, "net_international_migration", "2021-06-30") == pytest.approx(-10)
    statuses = [figure(warehouse, "international_status", day) for day in ("2020-09-30", "2020-12-31", "2021-03-31")]
    assert statuses == ["observed", "provisional", "forecast"]
    assert warehouse.value("select bool_and(uses_provisional_data and component = 'ips') from population_forecasts")


def test_overrides_replace_or_shift_forecasts_but_never_data(tmp_path):
    flows = lagging()
    flows.loc[flows.eval("component == 'ips' and area_code == 'B'"), "count"] = 300
    rows = "2021-Q1,T,ips,in,1000,,New visa route\n2021-Q2,A,ips,out,,-30,\n2020-Q4,A,ips,in,5,,"
    warehouse = build(tmp_path, {"migration_flows": flows, "forecast_overrides": OVERRIDE + rows})
    assert [figure(warehouse, "international_in", "2021-03-31", area) for area in "AB"] == pytest.approx([250, 750])
    assert figure(warehouse, "international_out", "2021-06-30") == pytest.approx(70)
    assert figure(warehouse, "international_in", "2020-12-31") == 100
    assert "forecast_overrides.csv, line 4: not used" in warnings(warehouse)


def test_an_override_below_zero_names_its_line(tmp_path):
    with pytest.raises(duckdb.Error, match=r"line 2: the adjustment -101\.0 takes the forecast below zero"):
        build(tmp_path, {"migration_flows": lagging(), "forecast_overrides": OVERRIDE + "2021-Q2,A,ips,out,,-101,"})


@pytest.mark.parametrize(("excess", "method"), [(1.2, "pooled"), (40, "best_fit")])
def test_balancing_is_the_least_squares_solution_with_no_negative_flow(excess, method, tmp_path):
    flows = lagging("internal")
    is_internal = flows["component"] == "internal"
    flows.loc[is_internal, "count"] *= np.random.default_rng(3).uniform(0.2, 1.8, is_internal.sum())
    flows.loc[is_internal & flows.eval("area_code == 'A' and direction == 'in'"), "count"] *= excess
    overrides = OVERRIDE + f"2021-Q1,B,internal,out,{60 / excess},,\n2021-Q1,A,internal,out,{60 / excess},,"
    changes = {"migration_flows": flows, "forecast_overrides": overrides}
    warehouse = build(tmp_path, changes, internal_migration_system="closed", forecast_method=method)
    for quarter_end in ("2021-03-31", "2021-06-30"):
        rows = warehouse.query(f"from population_flows where flow = 'internal' and quarter_end = '{quarter_end}'")
        before = rows["people"] - rows["balancing_adjustment"]
        # A series too short to have a measured error varies as a Poisson count.
        error = rows["standard_error"].fillna(np.sqrt(before)).where(rows["basis"] != "override", 0)
        sign = np.where(rows["direction"] == "in", 1, -1)
        limits = [{"type": "eq", "fun": lambda z, b=before, e=error, s=sign: s @ (b + e * z)}]
        limits += [{"type": "ineq", "fun": lambda z, b=before, e=error: (b + e * z).to_numpy()}]
        solved = minimize(lambda z: z @ z, np.zeros(4), constraints=limits, tol=1e-12)
        assert rows["people"].tolist() == pytest.approx((before + error * solved.x).tolist(), abs=1e-3)
        assert figure(warehouse, "net_internal_migration", quarter_end, "T") == pytest.approx(0, abs=1e-9)


def test_annual_components_are_spread_by_the_users_profile(tmp_path):
    profile = pd.DataFrame({"series": "births", "calendar_quarter": [1, 2, 3, 4], "share": [0.1, 0.2, 0.3, 0.4]})
    warehouse = build(tmp_path, annual(years=[2020, 2021], other_change=8) | {"seasonal_profile": profile})
    rows = warehouse.query("from population_components where area_code = 'A' and has_data order by quarter_end")
    assert rows["births"].tolist() == pytest.approx([120, 160, 40, 80])
    assert rows["closing_population"].iloc[-1] == pytest.approx(10_000 + 200 + 60 + 8)
    assert rows["share_of_annual_growth"].sum() == pytest.approx(1)


def test_with_totals_alone_migration_is_null_and_growth_continues(tmp_path):
    totals = grid(area_code=["A", "B"], year=[2019, 2020]).assign(population=[9_900, 10_000] * 2)
    warehouse = build(tmp_path, annual() | {"annual_components": None, "mid_year_totals": totals})
    assert figure(warehouse, "closing_population", "2021-06-30") == pytest.approx(10_100)
    assert figure(warehouse, "net_internal_migration", "2021-06-30") is None
    assert "no source gives" in warnings(warehouse)


def test_a_census_error_for_a_parent_area_is_reported_as_unused(tmp_path):
    warehouse = build(tmp_path, {"census_errors": "area_code,relative_error\nT,0.01\nA,0.02"})
    assert "lowest areas only, so 1 of its rows" in warnings(warehouse)


def test_quarterly_figures_win_over_annual_ones_and_a_clash_is_reported(tmp_path):
    warehouse = build(tmp_path, {"annual_components": annual([2020, 2021], births=900)["annual_components"]})
    assert figure(warehouse, "births", "2021-06-30") == 100
    assert "quarterly births differs from annual_components" in warnings(warehouse)
    assert "in the year to mid-2021 (400 against 900)" in warnings(warehouse)
