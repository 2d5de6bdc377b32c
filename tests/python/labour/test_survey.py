import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest

from harness.dbt_run import dbt
from harness.replay import replay
from support import CASES, assert_matches_case, assert_same_tables, case_inputs, grid, shuffled, write_inputs

pytestmark = pytest.mark.slow

CASE = case_inputs("lfs_calibration")
PEOPLE = CASE["lfs_responses"]


def build(folder, settings=None, **changes):
    return replay("tag:labour", write_inputs(folder, **CASE | changes), **settings or {})


def test_the_case_builds_with_dbt_and_its_weights_can_be_exported(tmp_path):
    inputs = CASES / "lfs_calibration" / "inputs"
    run = dbt("build --select +labour_market_headline", tmp_path, inputs)
    assert run.success, run.log
    assert_matches_case("lfs_calibration", run.query)
    assert dbt(f'run-operation export_lfs_weights --args {{"path":"{tmp_path}/weights.csv"}}', tmp_path, inputs).success
    expected = pd.read_csv(CASES / "lfs_calibration" / "expected" / "int_lfs_weights.csv")
    exported = pd.read_csv(tmp_path / "weights.csv").sort_values("person_id")
    np.testing.assert_allclose(exported["weight"], expected["weight"], rtol=1e-6)


def test_row_order_and_threads_change_nothing(tmp_path):
    other = replay("tag:labour", write_inputs(tmp_path / "b", **shuffled(CASE)), threads=4)
    assert_same_tables(build(tmp_path / "a"), other, ["labour_market_estimates", "labour_calibration"])


def test_one_weight_per_household_still_meets_the_controls(tmp_path):
    warehouse = build(tmp_path, {"one_weight_per_household": True, "calibration_method": "linear"})
    people = warehouse.query("from int_lfs_weights")
    assert (people.groupby("household_id")["weight"].nunique() == 1).all()
    assert people.groupby("country_of_birth")["weight"].sum().tolist() == pytest.approx([144_000, 240_000, 2_016_000])
    assert warehouse.failing_tests() == []


def test_lfs_period_dates_a_file_that_has_no_period(tmp_path):
    warehouse = build(tmp_path, {"lfs_period": "2020-09"}, lfs_responses=PEOPLE.drop(columns="period_end"))
    assert_matches_case("lfs_calibration", warehouse.query)


def test_each_period_meets_its_own_controls(tmp_path):
    later = CASE["lfs_controls"].assign(period_end="2020-12", total=CASE["lfs_controls"]["total"] * 2)
    people = pd.concat([PEOPLE, PEOPLE.assign(period_end="2020-12")])
    warehouse = build(tmp_path, lfs_responses=people, lfs_controls=pd.concat([CASE["lfs_controls"], later]))
    first, second = (
        warehouse.query("from int_lfs_weights")
        .pivot(index="period_end", columns="person_id", values="weight")
        .to_numpy()
    )
    np.testing.assert_allclose(second, 2 * first, rtol=1e-7)
    assert first.sum() == pytest.approx(2_400_000)


def test_missing_answers_are_left_out_and_reported(tmp_path):
    people = PEOPLE.astype({"age": int})
    people.loc[0, "economic_activity"], people.loc[[1, 2], "country_of_birth"] = "-8", "-9"
    warehouse = build(tmp_path, lfs_responses=people)
    assert warehouse.value("select count(*) from int_lfs_weights") == len(people) - 3
    notes = " ".join(warehouse.query("from labour_notes")["message"])
    assert (
        "1 people in 2020-09 lack economic_activity" in notes and "2 people in 2020-09 lack country_of_birth" in notes
    )


def test_the_figures_before_reweighting_keep_those_who_get_no_new_weight(tmp_path):
    earlier = PEOPLE.assign(period_end="2019-09")
    later = PEOPLE.assign(tenure=PEOPLE["tenure"].mask(PEOPLE.index % 10 == 0))
    controls = pd.concat([CASE["lfs_controls"], CASE["lfs_controls"].assign(period_end="2019-09")])
    warehouse = build(tmp_path, lfs_responses=pd.concat([earlier, later]), lfs_controls=controls)
    employed = PEOPLE.query("16 <= age <= 64 and economic_activity == 'employed'")
    found = warehouse.query("from labour_market_headline where measure = 'employed' order by period_end")
    assert found["previous_estimate"].tolist() == pytest.approx([employed["design_weight"].sum()] * 2)
    assert found["respondents"].tolist() == [len(employed), (employed.index % 10 != 0).sum()]
    changes = warehouse.query("select previous_population_change, previous_employment_growth from labour_survey_growth")
    assert changes.to_numpy() == pytest.approx(np.zeros((5, 2)))


def test_a_conflict_names_its_lines(tmp_path):
    controls = CASE["lfs_controls"].replace({816_000: 900_000})
    with pytest.raises(duckdb.Error, match=r"(?s)2020-09.*2,484,000: .*tenure rented \(lfs_controls.csv, line 16\)"):
        build(tmp_path, lfs_controls=controls)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"lfs_responses": PEOPLE.assign(period_end="2020-10")},
            "2020-10 are not in lfs_controls, and cannot be derived",
        ),
        ({"lfs_responses": PEOPLE.drop(columns="tenure")}, "all lack tenure"),
        ({"lfs_responses": PEOPLE.drop(columns="period_end")}, "set the var lfs_period"),
    ],
)
def test_a_period_that_cannot_be_weighted_is_an_error(changes, message, tmp_path):
    with pytest.raises(duckdb.Error, match=message):
        build(tmp_path, **changes)


def test_the_nonresponse_factor_is_issued_over_responding_in_each_class(tmp_path):
    responding = PEOPLE["household_id"].unique()
    households = np.concatenate([responding, 2 * np.arange(10_000, 10_300)])
    issued = pd.DataFrame({"period_end": "2020-09", "household_id": households})
    issued["neighbourhood_code"] = np.where(households % 2 == 0, "even", "odd")
    issued.loc[issued.index[-50:], "neighbourhood_code"] = "odd"
    described = grid(neighbourhood_code=["even", "odd"], characteristic=["flats"]).assign(value=[0.7, 0.1])
    people = build(tmp_path, lfs_issued_sample=issued, neighbourhoods=described).query("from int_lfs_weights")
    evens = (responding % 2 == 0).sum()
    expected = np.where(
        people["household_id"].astype(int) % 2 == 0, 1 + 250 / evens, 1 + 50 / (len(responding) - evens)
    )
    np.testing.assert_allclose(people["nonresponse_factor"], expected, rtol=1e-7)
    with pytest.raises(duckdb.Error, match=r"line \d+: household 1 is not in lfs_issued_sample"):
        build(tmp_path, lfs_issued_sample=issued[1:], neighbourhoods=described)
    with pytest.raises(duckdb.Error, match="every household for 2020-09 responded"):
        build(tmp_path, lfs_issued_sample=issued[: len(responding)], neighbourhoods=described)


def test_derived_controls_bring_employment_closer_to_the_truth(simulated, tmp_path):
    inputs = shutil.copytree(simulated, tmp_path / "inputs")
    natural = pd.read_csv(inputs / "natural_change.csv", parse_dates=["period_end"])
    warehouse = replay("tag:labour", write_inputs(inputs, natural_change=natural[natural["period_end"] < "2021"]))
    assert warehouse.failing_tests() == []
    truth = pd.read_csv(simulated / "truth" / "labour_market.csv", parse_dates=["period_end"])
    found = warehouse.query("from labour_market_estimates where measure = 'employed' and age_group = '16-64'")
    both = found.merge(truth[truth["economic_activity"] == "employed"])
    new, old = ((both[name] - both["people"]).abs() for name in ("estimate", "previous_estimate"))
    assert len(both) == 6 and new.sum() < old.sum() / 3
    totals = warehouse.query("from labour_calibration where control_number = 0 order by period_end")["weighted_total"]
    population = pd.read_csv(simulated / "truth" / "population.csv").groupby("quarter")["population"].sum()
    assert totals.tolist() == pytest.approx(population[["2020-09-30", "2021-09-30"]].tolist(), rel=0.01)
    derived = warehouse.query("from int_labour_natural_change where period_end = '2021-09-30' order by area_code")
    true_change = natural.loc[natural["period_end"] == "2021-09-30", "natural_change"]
    assert derived["natural_change"].tolist() == pytest.approx(true_change.tolist(), abs=30)


def test_settings_shape_the_derived_controls_and_the_weights(simulated):
    warehouse = replay(
        "tag:labour",
        simulated,
        **{"lfs_control_ages": [0, 16, 40], "lfs_control_total": "rti", "labour_age_groups": [0, 16, 30]},
        **{"calibration_method": "logit", "calibration_lower_bound": 0.4, "calibration_upper_bound": 2.6},
        rti_evaluation_base="2017-12",
    )
    assert warehouse.failing_tests() == []
    assert set(warehouse.query("from int_lfs_controls")["age_from"].dropna()) == {0, 16, 40}
    assert set(warehouse.query("from labour_market_estimates")["age_group"]) == {"16-29", "30+", "16-64", "16+"}
    people = warehouse.query("from int_lfs_weights where period_end = '2021-09-30'")
    assert people.eval("weight / starting_weight").between(0.4, 2.6).all()
    by_birth = "period_end = '2021-09-30' and country_of_birth = 'total'"
    total = warehouse.value(f"select max(population) from labour_population_by_birth where {by_birth}")
    assert people["weight"].sum() == pytest.approx(total)
    assert warehouse.value("select min(period_end) > '2017-12-31' from labour_rti_deviations")
