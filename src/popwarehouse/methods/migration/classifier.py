"""The chance that an open case turns out to be a migration, by ridge logistic regression on resolved cases."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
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
)


def _design(cases: pd.DataFrame) -> Floats:
    """Indicators scaled by their priors, so that one unit of ridge serves them all."""
    effects = [
        np.ones((len(cases), 1)) * 2,
        *(pd.get_dummies(cases.groupby(list(names)).ngroup()).to_numpy(float) for names in _EFFECTS),
    ]
    return np.hstack([EFFECT_PRIOR * np.hstack(effects), YEAR_PRIOR * pd.get_dummies(cases["year"]).to_numpy(float)])


def _fit(design: Floats, base: Floats, events: Floats) -> tuple[Floats, Floats]:
    """The coefficients and their precision. A year with no resolved case keeps its prior, which is the drift."""
    outcomes, weights = np.repeat([1, 0], len(base)), np.r_[events, base - events]
    model = LogisticRegression(fit_intercept=False, solver="newton-cholesky", tol=1e-10)
    coefficients = model.fit(np.vstack([design, design]), outcomes, weights).coef_[0]
    chances = expit(design @ coefficients)
    return coefficients, (design.T * (base * chances * (1 - chances))) @ design + np.eye(design.shape[1])


def _series(cases: pd.DataFrame) -> Iterator[tuple[str, str, pd.DataFrame, Floats, Floats, Floats]]:
    for (direction, nationality), rows in cases.groupby(["direction", "nationality"]):
        if rows.loc[rows["events"].notna(), "base"].sum() >= FEWEST_CASES:
            yield (
                direction,
                nationality,
                rows,
                _design(rows),
                rows["base"].to_numpy(float),
                rows["events"].to_numpy(float, na_value=np.nan),
            )


def predicted_draws(cases: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """Migrants among each month's open cases. A series with too few resolved cases has no rows."""
    parts = []
    for direction, nationality, rows, design, base, events in _series(cases):
        random, is_open = stream(seed, "provisional", direction, nationality), np.isnan(events)
        coefficients, precision = _fit(design[~is_open], base[~is_open], events[~is_open])
        shifts = np.linalg.solve(np.linalg.cholesky(precision).T, random.normal(size=(len(coefficients), draws)))
        expected = base[is_open] * expit(design[is_open] @ coefficients)
        chances = expit(design[is_open] @ (coefficients[:, None] + shifts))
        drawn = pd.DataFrame(random.binomial(base[is_open].astype(int)[:, None], chances)).assign(point=expected)
        months = drawn[["point", *range(draws)]].groupby(rows["month"].to_numpy()[is_open]).sum()
        parts.append(
            long_draws(months.to_numpy().T, "month", months.index, "people").assign(
                direction=direction, nationality=nationality
            )
        )
    return stack(parts, MONTH_DRAWS)


def held_out_chances(cases: pd.DataFrame) -> pd.DataFrame:
    """The latest resolved year's cases, with the chances that the years before it give."""
    parts = []
    for _, _, rows, design, base, events in _series(cases):
        years = rows["year"].to_numpy()
        latest = years[~np.isnan(events)].max()
        if base[is_earlier := years < latest].sum() >= FEWEST_CASES:
            coefficients = _fit(design[is_earlier], base[is_earlier], events[is_earlier])[0]
            parts.append(rows.assign(chance=expit(design @ coefficients))[years == latest])
    return stack(
        parts,
        {
            "direction": "str",
            "nationality": "str",
            "year": "int32",
            "base": "int64",
            "events": "int64",
            "chance": "float64",
        },
    )
