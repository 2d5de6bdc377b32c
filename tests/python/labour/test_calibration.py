import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from popwarehouse.methods.labour.calibration import CalibrationError, Distance, calibrate
from popwarehouse.methods.labour.nonresponse import fit_response
from support import CASES, case_inputs

CASE = case_inputs("lfs_calibration")
PEOPLE, CONTROLS = CASE["lfs_responses"], CASE["lfs_controls"]


def weigh(distance, controls=CONTROLS):
    columns = []
    for _, control in controls.iterrows():
        labels = control[["area_code", "sex", "country_of_birth", "tenure"]].dropna()
        ages = control[["age_from", "age_to"]].astype(float).fillna({"age_from": 0, "age_to": 999})
        columns.append((PEOPLE[labels.index] == labels).all(axis="columns") & PEOPLE["age"].between(*ages))
    members, names = sparse.csr_array(np.array(columns, float).T), [f"row {row}" for row in controls.index]
    return calibrate(members, PEOPLE["design_weight"].to_numpy(), controls["total"].to_numpy(float), names, distance)


@pytest.mark.parametrize(
    ("column", "distance"), [("linear", Distance("linear")), ("logit_0.5_2.2", Distance("logit", 0.5, 2.2))]
)
def test_weights_match_rs_survey(column, distance):
    expected = pd.read_csv(CASES / "lfs_calibration" / "other_distances.csv")[column]
    np.testing.assert_allclose(weigh(distance), expected, rtol=1e-6)


@pytest.mark.parametrize("bounds", [(0.9, 1.2), (0.99, 3), (0.95, 1000), (0, 1.01)])
def test_the_suggested_bounds_work(bounds):
    with pytest.raises(CalibrationError, match="These bounds work") as error:
        weigh(Distance("logit", *bounds))
    lower, upper = map(float, re.findall(r"bound: ([\d.]+)", str(error.value)))
    ratios = weigh(Distance("logit", lower, upper)) / PEOPLE["design_weight"]
    assert ratios.between(lower, upper).all()


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ({"age_from": 120, "total": 50}, "row 15 has a total of 50, but no respondent"),
        ({"age_from": 3, "age_to": 3, "total": 0}, "row 15 has a total of 0, but respondents"),
        ({"sex": "male", "total": 1_200_001}, r"(?s)conflict.*1,200,001: row 15"),
        ({"sex": "male", "age_from": 3, "age_to": 3, "total": 300_000}, "no positive weights.*furthest off is row"),
    ],
)
def test_impossible_controls_are_named(extra, message):
    with pytest.raises(CalibrationError, match=message):
        weigh(Distance(), pd.concat([CONTROLS, pd.DataFrame([extra])], ignore_index=True))


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.sampled_from(["raking", "linear", "logit"]))
def test_totals_that_some_weights_meet_are_met(seed, method):
    random = np.random.default_rng(seed)
    members = np.hstack([np.eye(size)[random.integers(size, size=80)] for size in (2, 5, 30)])
    start = random.uniform(1, 900, 80)
    totals = members.T @ (start * random.uniform(0.4, 2.8, 80))
    weights = calibrate(sparse.csr_array(members), start, totals, [""] * 37, Distance(method))
    np.testing.assert_allclose(members.T @ weights, totals, rtol=1e-7)


def neighbourhoods(responded):
    rows = pd.DataFrame({"neighbourhood_code": ["a", "b"], "issued": 100, "responded": responded})
    classes = rows.assign(period_end=pd.Timestamp("2020-09-30"), urban=[0.0, 1], rural=[1.0, 0], land=1.0)
    return classes.melt([*rows, "period_end"], var_name="characteristic")


def test_a_saturated_response_model_gives_each_class_its_own_odds():
    fit = fit_response(neighbourhoods([80, 50])).set_index("characteristic")["coefficient"]
    assert fit.to_dict() == pytest.approx({"(intercept)": 0, "rural": np.log(4)}, abs=1e-8)


@pytest.mark.parametrize(("responded", "message"), [([100, 100], "every household"), ([100, 50], "like a")])
def test_response_that_cannot_be_modelled_is_refused(responded, message):
    assert message in fit_response(neighbourhoods(responded))["problem"].item()
