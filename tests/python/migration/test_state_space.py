import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from harness import REAL_FILES
from harness.replay import replay
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.methods.migration.state_space.diagnostics import doornik_hansen, univariate
from popwarehouse.methods.migration.state_space.likelihood import Likelihood
from popwarehouse.methods.migration.state_space.model import MigrationModel
from popwarehouse.methods.migration.state_space.specification import Link, OwnShock, Specification, specifications
from popwarehouse.methods.migration.state_space.tables import fit_table, smooth
from popwarehouse.runtime.frames import sorted_rows
from support import CASES, assert_matches_case, case_settings, needs_real_files, write_inputs

CASE = CASES / "state_space"
MODEL = "+migration_modelled +migration_scenarios +migration_model_parameters +migration_model_fits +migration_scenario_votes"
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


def test_diagnostics_and_the_benchmark_cover_every_series(case):
    tests = case.query("from migration_model_diagnostics where direction = 'in'")
    assert len(tests) == 6 * 5 + 1 and tests["p_value"].between(0, 1).all()
    assert tests.set_index("series")["residuals"]["eu"].max() == 121 - 13
    errors = case.query("from migration_model_benchmark where direction = 'in'").pivot(
        index="years", columns="nationality"
    )
    assert errors.index.tolist() == ["2017", "2018", "2019", "all"]
    overall = errors.loc["all", "mean_absolute_percentage_error"]
    assert overall["total"] < overall["british"] < 0.6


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


@pytest.mark.parametrize(("resumes", "basis", "loading"), [(True, "estimated", 0.9), (False, "prior", 0.5)])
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
    """The published scenario is built in, so ssm_outliers cannot name it, and is no remedy."""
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
