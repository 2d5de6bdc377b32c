"""The chance that an open case turns out to be a migration, by ridge logistic regression on resolved cases."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.special import expit
from sklearn.linear_model import LogisticRegression

from popwarehouse.methods.frames import Floats, long_draws, stack
from popwarehouse.methods.migration.survey_error import MONTH_DRAWS
from popwarehouse.methods.streams import stream

FEWEST_CASES = 100
EFFECT_PRIOR, YEAR_PRIOR = 2.5, 0.1
"""Prior standard deviations in log odds, of a feature's effect and of one year's departure from the others."""
_EFFECTS = (
    ("whereabouts",),
    ("whereabouts", "weeks_abroad"),
    ("whereabouts", "leave_left"),
    ("whereabouts", "reason"),
    ("whereabouts", "stay_length"),
    ("whereabouts", "weeks_abroad", "stay_length"),
    # Short leave is often extended on one route and seldom on another, and less often as its end draws near.
    ("whereabouts", "leave_left", "reason"),
    ("whereabouts", "leave_left", "stay_length"),
)
_FLOW = ["direction", "nationality"]
_ALL_YEARS = 1_000
_CHANCES = {
    "direction": "str",
    "nationality": "str",
    "year": "int32",
    "month": "datetime64[s]",
    "step": "str",
    "reason": "str",
    "whereabouts": "str",
    "weeks_abroad": "int32",
    "leave_left": "str",
    "stay_length": "int32",
    "base": "int64",
    "events": "Int64",
    "chance": "float64",
    "variance": "float64",
}


def _design(cases: pd.DataFrame) -> sparse.csr_array:
    """Indicators scaled by their priors, so that one unit of ridge serves them all."""

    def indicators(names: Iterable[str]) -> sparse.csr_array:
        levels = cases.groupby(list(names)).ngroup().to_numpy()
        return sparse.csr_array((np.ones(len(cases)), (np.arange(len(cases)), levels)))

    intercept = sparse.csr_array(np.full((len(cases), 1), 2 * EFFECT_PRIOR))
    effects = (EFFECT_PRIOR * indicators(names) for names in _EFFECTS)
    return sparse.hstack([intercept, *effects, YEAR_PRIOR * indicators(["year"])], format="csr")


def _fit(design: sparse.csr_array, base: Floats, events: Floats) -> tuple[Floats, Floats]:
    """The coefficients and their precision. A year with no resolved case keeps its prior, which is the drift."""
    outcomes, weights = np.repeat([1, 0], len(base)), np.r_[events, base - events]
    model = LogisticRegression(fit_intercept=False, solver="newton-cholesky", tol=1e-10)
    coefficients = model.fit(sparse.vstack([design, design]), outcomes, weights).coef_[0]
    chances = expit(design @ coefficients)
    return coefficients, ((design.T * (base * chances * (1 - chances))) @ design).toarray() + np.eye(design.shape[1])


def _fits(
    rows: pd.DataFrame, years: Iterable[int], history: int
) -> Iterator[tuple[pd.DataFrame, sparse.csr_array, Floats, Floats]]:
    """Each year's cases and their design, with the fit to the years before it. Too few of those give no fit."""
    for year in years:
        seen = rows[rows["year"].between(year - history, year)]
        is_earlier = (seen["year"] < year).to_numpy()
        base, events = seen.loc[is_earlier, ["base", "events"]].to_numpy(float).T
        if base.sum() >= FEWEST_CASES:
            design = _design(seen)
            yield seen[~is_earlier], design[~is_earlier], *_fit(design[is_earlier], base, events)


def predicted_draws(cases: pd.DataFrame, draws: int, seed: int, history: int = _ALL_YEARS) -> pd.DataFrame:
    """Migrants among the final year's open cases, by month and step. A flow with no fit has no rows."""
    parts = []
    for (direction, nationality), flow in cases.assign(step=cases.get("step", "all")).groupby(_FLOW):
        final_year = flow.loc[flow["events"].isna(), "year"].unique()
        for rows, design, coefficients, precision in _fits(flow, final_year, history):
            random, base = stream(seed, "provisional", direction, nationality), rows["base"].to_numpy(int)
            shifts = np.linalg.solve(np.linalg.cholesky(precision).T, random.normal(size=(len(coefficients), draws)))
            drawn = random.binomial(base[:, None], expit(design @ (coefficients[:, None] + shifts)))
            people = pd.DataFrame(np.c_[base * expit(design @ coefficients), drawn], rows.index)
            for step, own in rows.groupby("step"):
                months = people.loc[own.index].groupby(own["month"]).sum()
                sums = long_draws(months.to_numpy().T, "month", months.index, "people")
                parts.append(sums.assign(direction=direction, nationality=nationality, step=step))
    return stack(parts, MONTH_DRAWS | {"step": "str"})


def chances_by_year(cases: pd.DataFrame, history: int = _ALL_YEARS) -> pd.DataFrame:
    """The latest years' cases, each with the chance that only earlier years give it.

    A year's `variance` sums to that of its total: chance, and the coefficients' error by the delta method.
    """
    parts = []
    for _, flow in cases.groupby(_FLOW):
        years = sorted(year for year in flow["year"].unique() if year >= cases["year"].max() - history)
        for rows, design, coefficients, precision in _fits(flow, years, history):
            chance = expit(design @ coefficients)
            spread = rows["base"].to_numpy(float) * chance * (1 - chance)
            variance = spread * (1 + design @ np.linalg.solve(precision, spread @ design))
            parts.append(rows.assign(chance=chance, variance=variance))
    return stack(parts, _CHANCES)


def held_out_chances(cases: pd.DataFrame) -> pd.DataFrame:
    """The latest resolved year's cases, with the chances that the years before it give."""
    rows = chances_by_year(cases[cases["events"].notna()])
    latest = rows[rows["year"] == rows.groupby(_FLOW)["year"].transform("max")]
    return latest[[*_FLOW, "year", "base", "events", "chance"]].astype({"events": "int64"}).reset_index(drop=True)
