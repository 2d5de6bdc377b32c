"""Draws of the adjustment proportions.

A proportion wanders from year to year as a random walk, and each year's figure has sampling error. Both are normal on
the arcsine square-root scale, where a sample of n has variance 1/4n even near 0. The size of the walk's steps is drawn
from its posterior, so a short history gives wide intervals, and the error grows with distance from the years observed.

`doubt` is the share of the variance that standardising leaves, and `drift` a further standard deviation, for a
proportion whose recent years have broken with its history.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from popwarehouse.fitted import fitted
from popwarehouse.methods.frames import Floats, long_draws, stack
from popwarehouse.methods.streams import stream

PRIOR_LOGIT_STEP = fitted("yearly_rate_step")
"""Scale of the half-normal prior on a year's step in log odds: a tenth or two of a small proportion."""
LARGEST_PROPORTION = 0.999
_STEP_GRID = np.linspace(0.02, 5, 100)


def proportion_draws(weights: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """From one row per parameter and year of evidence, sorted by both."""
    weights = weights.assign(doubt=weights.get("doubt", 1.0), drift=weights.get("drift", 0.0))
    parts = (part for series, rows in weights.groupby("series") for part in _draw_series(series, rows, draws, seed))
    return stack(parts, {"parameter": "str", "draw": "int32", "proportion": "float64"})


def _angle(proportion: Floats) -> Floats:
    return np.arcsin(np.sqrt(np.clip(proportion, 0, 1)))


def step_sizes(
    years: Floats, proportions: Floats, variances: Floats, draws: int, random: np.random.Generator, doubt: float = 1
) -> Floats:
    """Posterior draws of the walk's yearly standard deviation, from the changes between the years observed."""
    typical = np.clip(proportions.mean(), 0.01, 0.99)
    candidates = _STEP_GRID * PRIOR_LOGIT_STEP * doubt * np.sqrt(typical * (1 - typical)) / 2
    log_posterior = -(_STEP_GRID**2) / 2
    if len(years) > 1:
        changes, difference = np.diff(_angle(proportions)), np.diff(np.eye(len(years)), axis=0)
        covariance = candidates[:, None, None] ** 2 * np.diag(np.diff(years)) + (difference * variances) @ difference.T
        log_posterior -= (np.linalg.slogdet(covariance)[1] + np.linalg.solve(covariance, changes) @ changes) / 2
    posterior = np.exp(log_posterior - log_posterior.max())
    return random.choice(candidates, draws, p=posterior / posterior.sum())


def _draw_series(series: str, rows: pd.DataFrame, draws: int, seed: int) -> Iterator[pd.DataFrame]:
    random = stream(seed, "proportion", series)
    evidence = rows[rows["parameter"] == rows["parameter"].iloc[0]]
    variances = np.nan_to_num(1 / (4 * evidence["sample_size"].to_numpy(float, na_value=np.nan)))
    observed = random.normal(0, np.sqrt(variances), (draws, len(evidence)))
    doubt = evidence["doubt"].max()
    first_year = int(rows[["year", "evidence_year"]].min().min())
    walk = np.zeros((draws, int(rows[["year", "evidence_year"]].max().max()) - first_year + 1))
    # A proportion that is supplied for all years does not wander.
    if evidence["evidence_year"].notna().all():
        years = evidence["evidence_year"].to_numpy(int)
        steps = step_sizes(years, evidence["evidence_proportion"].to_numpy(), variances, draws, random, doubt)
        walk = steps[:, None] * random.normal(size=walk.shape).cumsum(axis=1)
        observed += walk[:, years - first_year]
    for parameter, target in rows.groupby("parameter"):
        year, base, proportion, drift = target.iloc[0][["year", "base", "proportion", "drift"]]
        # A year's own figure already holds what chance did in that year.
        drift_variance = (_angle(proportion + drift) - _angle(proportion)) ** 2
        chance_variance = (
            0 if (evidence["evidence_year"] == year).any() else doubt / (4 * max(base, 1)) + drift_variance
        )
        chance = stream(seed, "chance", parameter).normal(0, np.sqrt(chance_variance), draws)
        error = walk[:, int(year) - first_year] + chance - (observed * target["weight"].to_numpy()).sum(axis=1)
        drawn = np.sin(np.clip(_angle(proportion) + error, 0, np.pi / 2)) ** 2
        values = np.minimum(np.r_[proportion, drawn], LARGEST_PROPORTION)
        yield long_draws(values[:, None], "parameter", pd.Index([parameter]), "proportion")
