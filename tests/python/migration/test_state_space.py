from dataclasses import replace

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from harness import REAL_FILES
from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.methods.migration.state_space.diagnostics import doornik_hansen, univariate
from popwarehouse.methods.migration.state_space.likelihood import Likelihood
from popwarehouse.methods.migration.state_space.model import MigrationModel, system_of
from popwarehouse.methods.migration.state_space.shocks import screen
from popwarehouse.methods.migration.state_space.specification import (
    Link,
    OwnShock,
    Specification,
    learned,
    specifications,
)
from popwarehouse.methods.migration.state_space.tables import fit_table, smooth
from popwarehouse.runtime.frames import sorted_rows
from support import CASES, assert_matches_case, case_settings, needs_real_files, write_inputs

CASE = CASES / "state_space"
MODEL = (
    "+migration_modelled +migration_scenarios +migration_model_parameters +migration_model_fits "
    "+migration_model_components +migration_scenario_votes"
)
GROUPS = {"british": "gb", "eu": "eu", "non_eu": "non_eu"}
MONTHS = pd.date_range("2015-01", "2020-12", freq="MS")


@pytest.fixture(scope="module")
def case():
    return replay(
        f"{MODEL} +migration_model_diagnostics +migration_model_benchmark",
        CASE / "inputs",
        **case_settings("state_space"),
    )


def prepared(warehouse):
    return [sorted_rows(warehouse.connection.table(name)) for name in ("int_ssm_series", "int_ssm_links")]


def test_the_worked_case(case):
    assert_matches_case("state_space", case.query)
    assert case.failing_tests() == []


@pytest.mark.parametrize("direction", ["in", "out"])
def test_kfas_at_fixed_parameters_and_at_its_optimum(direction, case):
    (model,) = [model for key, model in specifications(*prepared(case)) if key["direction"] == direction]
    expected, log_likelihoods = (
        pd.read_csv(CASE / "reference" / f"{direction}_{name}.csv") for name in ("fixed", "loglik")
    )
    system, likelihood = MigrationModel(model), Likelihood(model)
    assert (system.k_states, len(model.start)) == (81, 24)
    smoothed = smooth(model, model.start).set_index("series")
    for group, (name, prefix) in enumerate(GROUPS.items()):
        signal = smoothed.loc[name, "log_trend"] + smoothed.loc[name, "log_seasonal"]
        assert signal.to_numpy() == pytest.approx(expected[f"{prefix}_log_signal"], abs=1e-6)
        assert likelihood.signals(model.start)[group, :, 0] == pytest.approx(expected[f"{prefix}_log_signal"], abs=1e-6)
        assert smoothed.loc[name, "log_standard_error"].to_numpy() == pytest.approx(
            expected[f"{prefix}_log_se"], abs=1e-6
        )
        spread = likelihood.signals(model.start, 2_000, np.random.default_rng(0))[group].std(axis=1)
        assert spread == pytest.approx(expected[f"{prefix}_log_se"], rel=0.08)
    assert likelihood.value_and_gradient(model.start)[0] == pytest.approx(log_likelihoods["fixed"][0], abs=1e-5)
    assert (
        case.value(f"select log_likelihood from migration_model_fits where direction = '{direction}'")
        > log_likelihoods["fitted"][0] - 0.05
    )


def test_the_gradient_matches_differences_of_statsmodels_likelihood():
    random = np.random.default_rng(0)
    active = (np.arange(48) >= 38) * 1.0
    logs = random.normal(0, 0.1, (48, 3))
    logs[38:42, :2] = np.nan
    links, own = (Link(0, 2, active, 0.6, 0.3), Link(1, 2, active)), (OwnShock(1, active, 0.1, 0.05),)
    model = Specification(MONTHS[:48], ["a", "b", "x"], logs, np.full((48, 2), 0.1), active, links, own)
    vector = model.start * random.uniform(0.7, 1.3, len(model.start))
    system = MigrationModel(model)
    numerical = [
        (system.loglike(vector + step) - system.loglike(vector - step)) / 2e-5 for step in 1e-5 * np.eye(len(vector))
    ]
    assert Likelihood(model).value_and_gradient(vector)[1] == pytest.approx(numerical, rel=1e-4, abs=1e-5)


def test_a_learned_model_is_the_same_in_both_its_forms():
    random = np.random.default_rng(0)
    logs, nothing = random.normal(0, 0.04, (60, 3)), np.zeros(60)
    logs[30:36] += random.normal(0, 1, (6, 3))
    logs[55:, :2] = np.nan
    links, own = (Link(0, 2, nothing, 0.6, 0.3), Link(1, 2, nothing, 0.8)), (OwnShock(1, nothing, 0.1, 0.05),)
    given = Specification(MONTHS[:60], ["a", "b", "x"], logs, np.full((60, 2), 0.1), nothing, links, own)
    model = learned(given, np.full(logs.shape, np.nan), np.zeros(logs.shape, bool), np.array([True, False]))
    assert {"passing_share", "loading_spread", "own_shock"} <= {kind for kind, _, _ in model.parameters}
    vector = model.start + random.uniform(0.1, 0.3, len(model.start))
    system, likelihood = system_of(model), Likelihood(model)
    numerical = [
        (system.loglike(vector + step) - system.loglike(vector - step)) / 2e-5 for step in 1e-5 * np.eye(len(vector))
    ]
    assert likelihood.value_and_gradient(vector)[1] == pytest.approx(numerical, rel=1e-4, abs=1e-4)
    smoothed = smooth(model, vector).query("series != 'x'")
    signal = smoothed[["log_trend", "log_seasonal", "log_irregular"]].sum(axis="columns")
    assert likelihood.signals(vector).ravel() == pytest.approx(signal, abs=1e-6)
    spread = likelihood.signals(vector, 2_000, random).std(axis=2).ravel()
    assert spread == pytest.approx(smoothed["log_standard_error"], rel=0.08)


def found_in(logs, errors=0.1):
    """The shocked months and the outliers."""
    found = screen(logs, np.resize(errors, len(logs)), np.full(len(logs), np.nan), np.zeros(len(logs), bool))
    return np.flatnonzero(found.shock_sizes).tolist(), np.flatnonzero(found.is_outlier).tolist()


def seasonal_logs(noise=0.03, seed=0):
    return np.resize([0, 0, 0, 0, 0, 0, 0.3, 0.6, 1.5, 0.5, 0, 0], 120) + np.random.default_rng(seed).normal(
        0, noise, 120
    )


def test_ten_calm_but_noisy_years_seldom_have_a_shock_or_an_outlier():
    assert sum(found_in(seasonal_logs(0.3, seed)) != ([], []) for seed in range(100)) <= 5


@pytest.mark.parametrize(
    ("changes", "unseen", "shocked", "outliers"),
    [
        ({50: 2, 51: -2}, [], [], [50]),
        ({50: -1}, [], [50], []),
        ({50: -3, 51: 0.8, 52: -0.8, 55: 1, 56: 2}, [], range(50, 57), []),
        ({52: -3}, range(50, 54), range(50, 55), []),
        ({100: -2}, range(101, 120), range(100, 113), []),
    ],
    ids=["a spike", "a step", "a collapse and recovery", "a fall in a gap", "a shock that is still on"],
)
def test_what_is_found_in_a_series(changes, unseen, shocked, outliers):
    logs = seasonal_logs() + pd.Series(changes).reindex(range(120), fill_value=0).cumsum().to_numpy()
    logs[unseen] = np.nan
    assert found_in(logs) == (list(shocked), outliers)


def test_a_small_sample_may_stray_further():
    is_odd = np.arange(120) == 50
    assert found_in(seasonal_logs() + is_odd, np.where(is_odd, 0.6, 0.03)) == ([], [])


def test_diagnostics_and_the_benchmark_cover_every_series(case):
    tests = case.query("from migration_model_diagnostics where direction = 'in'")
    assert len(tests) == 7 * 5 + 1 and tests["p_value"].between(0, 1).all()
    assert tests.set_index("series")["residuals"]["eu"].max() == 121 - 13
    errors = case.query("from migration_model_benchmark where direction = 'in'").pivot(
        index="years", columns="nationality"
    )
    assert errors.index.tolist() == ["2017", "2018", "2019", "all"]
    overall = errors.loc["all", "mean_absolute_percentage_error"]
    assert overall["total"] < overall["british"] < 0.6


def test_the_totals_residual_is_its_one_step_error(case):
    """Against the error of a forecast from a model that has not seen the month or any later one."""
    model = next(model for key, model in specifications(*prepared(case)) if key["direction"] == "in")
    logs, at, groups = model.logs.copy(), 100, len(model.groups)
    logs[at:] = np.nan
    system = system_of(replace(model, logs=logs))
    system.update(model.start)
    unseen, design = system.ssm.smooth(), system["design"][:groups, :, at]
    forecast = design @ unseen.smoothed_state[:, at]
    shares = np.exp(forecast) / np.exp(forecast).sum()
    error = shares @ (model.logs[at, :groups] - forecast)
    spread = np.sqrt(shares @ design @ unseen.smoothed_state_cov[:, :, at] @ design.T @ shares)
    assert smooth(model, model.start)["total_residual"][at] == pytest.approx(error / spread, rel=1e-5)
    found = case.query("from int_ssm_components")["total_residual"]
    assert found.std() == pytest.approx(1, abs=0.15) and abs(found.mean()) < 0.2


def test_residual_tests_hold_their_size_and_have_power():
    random = np.random.default_rng(0)
    p_values = [doornik_hansen(random.normal(size=(40, 3)))[1] for _ in range(300)]
    assert stats.kstest(p_values, "uniform").pvalue > 0.01
    assert doornik_hansen(random.exponential(size=(40, 3)))[1] < 0.001
    tests = univariate(random.normal(size=90).cumsum()).set_index("test")
    assert tests.loc["ljung_box", "significant_lags"].startswith("1, 2, 3")


def another_country(loading=0.5, resumes=True, scale=1):
    """One direction, one group, one indicator, and no standard errors."""
    random = np.random.default_rng(4)
    seasons = 0.3 * np.sin(2 * np.pi * MONTHS.month / 12)
    shock = ((MONTHS >= "2019-03") * random.normal(0, 0.5, len(MONTHS))).cumsum()
    truth = pd.Series(scale * 1_000 * np.exp(seasons + loading * shock), MONTHS)
    survey = pd.DataFrame({"month": MONTHS, "direction": "in", "nationality": "All"})
    survey["estimate"] = truth.to_numpy() * np.exp(random.normal(0, 0.04, len(MONTHS)))
    border = survey[["month", "direction"]].assign(
        count=scale * 9_000 * np.exp(seasons + shock + random.normal(0, 0.02, len(MONTHS)))
    )
    return {
        "ips_monthly": survey[(MONTHS < "2019-03") | resumes & (MONTHS > "2019-08")],
        "border_monthly": border,
    }, truth


def build(folder, inputs, **settings):
    return replay(MODEL, write_inputs(folder, **inputs), **{"draws": 400} | settings)


@pytest.mark.parametrize(("resumes", "basis", "loading"), [(True, "estimated", 0.9), (False, "prior", 1)])
def test_the_loading_is_estimated_only_if_the_survey_resumes(resumes, basis, loading, tmp_path):
    inputs, truth = another_country(loading=0.9, resumes=resumes)
    warehouse = build(tmp_path, inputs)
    fitted = warehouse.query("from migration_model_parameters where kind = 'loading'").iloc[0]
    assert (fitted["scenario"], fitted["basis"]) == ("estimated_link", basis)
    assert fitted["estimate"] == pytest.approx(loading, abs=0.06)
    gap = warehouse.query(
        "from migration_modelled where nationality = 'total' and status = 'provisional' order by month"
    )
    assert truth[gap["month"]].between(gap["lower_95"].to_numpy(), gap["upper_95"].to_numpy()).mean() > 0.8


def after_a_pandemic(second_shock=0.0):
    """Travel collapses in 2016 and is back a year later. One group follows it closely and one hardly at all.

    The survey has a slip of a decimal point in June 2013, and stops half a year before the indicator does.
    """
    random, months = np.random.default_rng(1), pd.date_range("2010-01", "2020-12", freq="MS", name="month")
    shock = pd.Series(0.0, months)
    shock["2016-03":"2017-01"] = [-1, -4, -3.2, -2.5, -3.3, -2.6, -2, -2.7, -1.9, -1.2, -0.6]
    shock["2020-08":] = second_shock
    seasons = 0.3 * np.sin(2 * np.pi * months.month.to_numpy() / 12)
    truth = 1_000 * np.exp(pd.DataFrame({"workers": seasons + 0.8 * shock, "citizens": 0.2 * shock - seasons}))
    survey = (truth * np.exp(random.normal(0, 0.03, truth.shape)))[:"2020-06"].copy()
    survey.loc["2013-06", "workers"] *= 10
    survey = survey.melt(var_name="nationality", value_name="estimate", ignore_index=False).reset_index()
    border = (9_000 * np.exp(seasons + shock + random.normal(0, 0.02, len(months)))).reset_index(name="count")
    return {"ips_monthly": survey.assign(direction="in"), "border_monthly": border.assign(direction="in")}, truth


def events(warehouse, scenario="estimated_link"):
    rows = warehouse.connection.sql(f"""
        select series, event, event_basis, strftime(min(month), '%Y-%m'), strftime(max(month), '%Y-%m')
        from migration_model_components where scenario = '{scenario}' and event <> 'linked_shock' group by all
    """)
    return {row[:3]: row[3:] for row in rows.fetchall()}


def test_a_past_shock_ends_and_an_outlier_is_left_out(tmp_path):
    inputs, truth = after_a_pandemic()
    warehouse = build(tmp_path, inputs)
    found = events(warehouse)
    assert found["border:same", "shock", "found"] == ("2016-03", "2017-02")
    assert {key: span for key, span in found.items() if key[1] == "outlier"} == {
        ("workers", "outlier", "found"): ("2013-06", "2013-06")
    }
    filled = warehouse.query(
        "from migration_modelled where nationality = 'workers' and status = 'provisional' order by month"
    )
    assert len(filled) == 1 + 6 and filled["survey_estimate"].isna().all() and not filled["is_in_shock"].any()
    assert filled["estimate"].to_numpy() == pytest.approx(truth["workers"][filled["month"]], rel=0.06)
    assert (filled["upper_95"] / filled["lower_95"]).max() < 1.5
    assert warehouse.failing_tests() == []


def test_a_past_shock_teaches_each_groups_link_for_the_next(tmp_path):
    inputs, truth = after_a_pandemic(second_shock=-2)
    warehouse = build(tmp_path, inputs)
    last = (
        warehouse.query("from migration_modelled where month = '2020-12-01'").set_index("nationality").loc[list(truth)]
    )
    assert last["estimate"].to_numpy() == pytest.approx(truth.iloc[-1], rel=0.1)
    assert last["is_in_shock"].all()


def test_a_spike_that_the_indicator_shares_is_real(tmp_path):
    inputs = after_a_pandemic()[0]
    border = inputs["border_monthly"]
    border.loc[border["month"] == "2013-06-01", "count"] *= 10
    month = build(tmp_path, inputs).query(
        "from migration_modelled where month = '2013-06-01' and nationality = 'workers'"
    )
    assert month.loc[0, ["status", "is_in_shock"]].tolist() == ["observed", True]
    assert month["estimate"][0] == pytest.approx(10_000, rel=0.1)


def test_what_was_found_can_be_overridden(tmp_path):
    overrides = {
        "ssm_outliers": """
            scenario,nationality,indicator,first_month,last_month,treatment
            estimated_link,workers,,2013-06,,keep
            estimated_link,citizens,,2011-01,,
            estimated_link,,border,2012-01,,missing
            estimated_link,,border,2016-12,2020-12,calm
            estimated_link,,border,2019-01,2019-03,shock
        """,
        "ssm_links": "scenario,nationality,loading\nestimated_link,citizens,0.25\nmine,,",
    }
    warehouse = build(tmp_path, after_a_pandemic()[0] | overrides)
    found = events(warehouse)
    assert found["border:same", "shock", "found"] == ("2016-03", "2016-11")
    assert found["border:same", "shock", "stated"] == ("2019-01", "2019-03")
    assert ("workers", "outlier", "found") in events(warehouse, "mine").keys() - found.keys()
    left_out = warehouse.query("""
        from migration_model_components where scenario = 'estimated_link' and observed is null and month < '2020-01-01'
        order by month
    """)
    assert left_out["series"].tolist() == ["citizens", "border:same"]
    learned_loadings = warehouse.query("from migration_model_parameters where kind = 'loading' order by all")
    assert learned_loadings["scenario"].tolist() == ["estimated_link", "mine", "mine"]
    assert warehouse.value("select loading from int_ssm_links where loading_error = 0") == 0.25


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("ssm_links", "scenario,first_month\nestimated_link,2016-03", "finds its own shocks; to state one"),
        ("ssm_links", "scenario,form,first_month\nmine,same,\nmine,opposite,2016-03", "finds its own shocks"),
        ("ssm_outliers", "scenario,month,treatment\nmine,2016-03,shock", "needs a scenario that finds"),
        ("ssm_outliers", "scenario,month\nons_2021,2016-03", "which is built in"),
        ("ssm_outliers", "scenario,month,indicator\nestimated_link,2016-03,visas", "an indicator that is in"),
        ("ssm_outliers", "scenario,month,indicator,nationality\nmine,2016-03,border,workers", "not both"),
    ],
)
def test_an_override_that_cannot_apply_is_refused(name, text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        InputFolder(write_inputs(tmp_path, **after_a_pandemic()[0], **{name: text})).rows(name)


def test_scaling_the_inputs_scales_the_outputs(tmp_path):
    query = "select estimate, lower_95, upper_95 from migration_scenarios order by period_type, period_end, nationality"
    small, large = (build(tmp_path, another_country(scale=scale)[0]).query(query) for scale in (1, 1_000))
    assert large.to_numpy() == pytest.approx(1_000 * small.to_numpy(), rel=1e-5)


def test_own_scenarios_votes_and_forecasts(tmp_path):
    extras = {
        "ssm_links": "scenario,first_month,loading\nDamped,2019-03,0.5",
        "ssm_outliers": "scenario,month\ndamped,2016-06",
        "ssm_votes": "round,scenario,expert,vote\n1,damped,E1,no\n2,damped,E1,yes\n2,damped,E2,yes\n2,damped,E3,unsure",
    }
    warehouse = build(
        tmp_path,
        another_country()[0] | extras,
        ssm_scenario="damped",
        ssm_compare=["one_for_one"],
        ssm_forecast_months=2,
    )
    months = warehouse.query("from migration_modelled where nationality = 'all'").set_index("month")["status"]
    assert months[["2016-05-01", "2016-06-01", "2021-02-01"]].tolist() == ["observed", "provisional", "forecast"]
    assert set(warehouse.query("from migration_scenarios")["scenario"]) == {"damped", "one_for_one"}
    assert warehouse.query("from migration_scenario_votes order by round")["has_majority"].tolist() == [False, True]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: rows.assign(estimate=rows["estimate"].mask(rows.index == 3, 0)), "line 5: the estimate is 0"),
        (lambda rows: rows.tail(20), "all has 20 months of data"),
        (lambda rows: rows[rows["month"].dt.month != 2], "never observed in February.*diffuse phase never ends"),
        (lambda rows: rows.assign(estimate=500), "did not converge"),
    ],
)
def test_unusable_series_get_a_clear_message(change, message, tmp_path):
    inputs = another_country()[0]
    with pytest.raises(duckdb.Error, match=message):
        build(tmp_path, inputs | {"ips_monthly": change(inputs["ips_monthly"])})


@pytest.mark.parametrize(("name", "column"), [("ips_monthly", "estimate"), ("border_monthly", "count")])
def test_a_zero_can_be_left_blank_as_its_message_says(name, column, tmp_path):
    """The published scenario may be one that ssm_outliers cannot name, so that is no remedy."""
    inputs = another_country()[0]
    rows = inputs[name]
    with pytest.raises(duckdb.Error, match=r"is 0, which has no logarithm\. Leave it blank") as refused:
        build(tmp_path, inputs | {name: rows.assign(**{column: rows[column].mask(rows.index == 3, 0)})})
    assert "ssm_outliers" not in str(refused.value)
    warehouse = build(tmp_path, inputs | {name: rows.assign(**{column: rows[column].mask(rows.index == 3)})})
    assert warehouse.value("select min(estimate) from migration_modelled where month = '2015-04-01'") == pytest.approx(
        1_000 * np.exp(0.3 * np.sin(2 * np.pi / 3)), rel=0.1
    )


def test_a_fit_that_is_cut_short_has_no_parameters(case):
    fits = fit_table(*prepared(case), progress=print, most_iterations=2)
    assert fits["problem"].str.contains("did not converge").all() and fits["estimate"].isna().all()


def test_an_infoshare_export(tmp_path):
    (tmp_path / "export.csv").write_text(
        '"Estimated migration by direction and country of citizenship, 12/16-month rule (Monthly)","",""\n'
        '"","Arrivals","","","Net"\n" ","New Zealand","Fiji","Non-New Zealand","New Zealand"\n'
        '" ","Estimate","Estimate","Estimate","Estimate"\n"2001M01",7,1,9,-3\n"Table information:"\n'
    )
    assert InputFolder(tmp_path).rows("ips_monthly").set_index("nationality")["estimate"].to_dict() == {
        "new_zealand": 7,
        "non_new_zealand": 9,
    }


@needs_real_files
def test_the_new_zealand_downloads():
    folder = InputFolder(REAL_FILES / "migration")
    assert (
        folder.rows("ips_monthly").query("direction == 'in' and '2020-03' <= month <= '2020-12'")["estimate"].sum()
        == 50_468
    )
    assert folder.rows("border_monthly").set_index("month")["count"]["2020-04-01"] == 6_256
