import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize

from popwarehouse.methods.frames import MethodError
from popwarehouse.methods.migration.breakdown import break_down
from popwarehouse.methods.migration.denton import denton, denton_draws
from support import CASES, grid

DIMENSIONS = dict.fromkeys(["reason", "sex", "age_from", "area_code"])


@pytest.mark.parametrize("variant", ["proportional", "additive"])
def test_denton_matches_tempdisagg(variant):
    totals, indicator, expected = (
        pd.read_csv(CASES / "denton" / f"{name}.csv") for name in ("totals", "indicator", "expected")
    )
    months = denton(
        totals[["total"]].to_numpy(float).T, indicator[["indicator"]].to_numpy(float).T, variant == "proportional"
    )
    assert months[0] == pytest.approx(expected[variant].to_numpy(), rel=1e-6)


def test_denton_has_no_negative_month():
    totals, indicator = np.array([1200.0, 12, 900]), 50 + 40 * np.sin(np.arange(36.0))
    months = denton(totals[None], indicator[None], is_proportional=False)[0]
    solved = minimize(
        lambda x: (np.diff(x - indicator) ** 2).sum(),
        totals.repeat(12) / 12,
        bounds=[(0, None)] * 36,
        tol=1e-12,
        constraints={"type": "eq", "fun": lambda x: x.reshape(3, 12).sum(axis=1) - totals},
        options={"maxiter": 500},
    )
    assert months.min() == 0 and months.reshape(3, 12).sum(axis=1) == pytest.approx(totals, rel=1e-12)
    assert months == pytest.approx(solved.x, abs=0.01)


def test_a_flat_indicator_leaves_months_as_uncertain_under_either_method():
    series = {"nationality": ["eu"], "direction": ["in"]}
    totals = grid(**series, draw=range(401), year=range(4)).assign(total=[12_000.0, 13_000, 11_500, 12_500] * 401)
    flat = grid(**series, month=pd.date_range("2016-04", periods=48, freq="MS")).assign(indicator=1.0, standard_error=0)
    proportional, additive = (
        denton_draws(totals, flat, is_proportional, 1).groupby("month")["people"].std().mean()
        for is_proportional in (True, False)
    )
    assert additive == pytest.approx(proportional, rel=0.05) and additive > 10


def test_an_empty_year_does_not_make_two_years_drift_count_as_ones():
    """A random walk that moves a distance in two years has about half the variance of one that does so in one."""
    series = {"nationality": ["eu"], "direction": ["in"]}

    def spread(yearly):
        totals = grid(**series, draw=range(2001), year=range(3)).assign(total=yearly * 2001)
        months = grid(**series, month=pd.date_range("2016-04", periods=39, freq="MS"))
        people = denton_draws(totals, months.assign(indicator=1.0, standard_error=0), True, 1)
        last = people[people["month"] >= "2019-05"].pivot(index="draw", columns="month", values="people")
        return np.log(last.iloc[:, 1] / last.iloc[:, 0]).var()

    # The change in a walk's yearly mean has 289 / 36 times the monthly variance, and 12 more for a year between.
    assert spread([1000.0, 0, 1200]) / spread([0.0, 1000, 1200]) == pytest.approx(289 / (289 + 12 * 36), rel=0.01)


def rows(margin=None, people=(), **axes):
    return grid(**axes).assign(
        people=people, is_record=True, margin=margin, **{name: None for name in DIMENSIONS if name not in axes}
    )


def test_records_win_and_margins_fill_in_the_rest():
    cells = rows(people=[30.0, 10, 20], sex=["female", "male", None])
    margins = pd.concat(
        [
            rows("sex and age_from", [1.0, 3, 50, 50], sex=["female", "male"], age_from=[0, 16]),
            rows("reason", [2.0, 8], reason=["study", "work"]),
        ]
    )
    table = break_down(120, cells, margins)
    assert table.groupby(["sex", "age_from"])["people"].sum().tolist() == pytest.approx([22.5, 67.5, 15, 15])
    assert table.groupby("reason")["people"].sum().tolist() == pytest.approx([24, 96])
    assert table.iloc[0][["sex_basis", "age_basis", "area_basis"]].tolist() == ["records", "margins", "unknown"]


def test_a_record_with_no_age_is_not_spread_like_the_children_whom_records_miss():
    cells = rows(people=[40.0, 30, 10, 20], age_from=[0, 16, 25, None]).assign(is_record=[False, True, True, True])
    assert break_down(100, cells, cells[:0])["people"].tolist() == pytest.approx([40, 45, 15])


def test_margins_that_disagree_are_named():
    margins = pd.concat(
        [
            rows("sex and age_from", [1.0, 1, 1, 1], sex=["female", "male"], age_from=[0, 16]),
            rows("sex", [2.0, 8], sex=["female", "male"]),
        ]
    )
    with pytest.raises(MethodError, match="disagrees with the others by 30"):
        break_down(10, rows(people=[1.0], reason=["work"]), margins)
