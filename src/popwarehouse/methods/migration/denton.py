"""Denton-Cholette: months that add up to yearly totals and keep an indicator's movement, by first differences."""

import numpy as np
import pandas as pd
from scipy.optimize import nnls

from popwarehouse.methods.frames import Floats, stack
from popwarehouse.methods.migration.survey_error import MONTH_DRAWS, month_draws, with_sampling_error
from popwarehouse.methods.streams import stream

MONTHS = 12
# A monthly random walk's variance, times this, is the variance of the change in its yearly mean.
_YEARLY_CHANGE = (2 * MONTHS**2 + 1) / (3 * MONTHS)
_CONSTRAINT_WEIGHT = 1e5


def denton(totals: Floats, indicators: Floats, is_proportional: bool) -> Floats:
    """[series, month] from totals [series, year] and indicators [series, month]. Further months are extrapolated.

    A month is offset + scale * gap, and the gap changes as little as it can. That is the best linear estimate of a
    random walk with an unknown start, which takes a system no larger than the number of years.
    """
    count, years = totals.shape
    months = np.arange(indicators.shape[1])
    scale = indicators / indicators.mean(axis=1, keepdims=True) if is_proportional else np.ones_like(indicators)
    offset = np.zeros_like(indicators) if is_proportional else indicators
    in_year = (months // MONTHS == np.arange(years)[:, None]).astype(float)
    sums = in_year * scale[:, None, :]
    spread = sums @ np.minimum.outer(months, months).astype(float)
    system = np.zeros((count, years + 1, years + 1))
    system[:, :-1, :-1] = spread @ sums.transpose(0, 2, 1)
    system[:, :-1, -1] = system[:, -1, :-1] = sums.sum(axis=2)
    solved = np.linalg.solve(system, np.c_[totals - offset @ in_year.T, np.zeros(count)][..., None])
    result = offset + scale * (solved[:, -1] + (solved[:, :-1] * spread).sum(axis=1))
    for row in np.flatnonzero((result < 0).any(axis=1)):
        result[row] = _without_negatives(totals[row], offset[row], scale[row], in_year)
    return result


def _without_negatives(totals: Floats, offset: Floats, scale: Floats, in_year: Floats) -> Floats:
    """The same objective with months bounded at zero. Heavily weighted rows hold the totals, and scaling makes them exact."""
    change = np.diff(np.diag(1 / scale), axis=0)
    design = np.vstack([_CONSTRAINT_WEIGHT * in_year, change])
    result = nnls(design, np.r_[_CONSTRAINT_WEIGHT * totals, change @ offset], maxiter=50 * len(scale))[0]
    reached = in_year @ result
    return result * (1 + (totals / np.where(reached > 0, reached, 1) - 1) @ in_year)


def _drift(totals: Floats, indicator: Floats, errors: Floats) -> float:
    """Monthly standard deviation of the log ratio of truth to indicator, beyond what sampling error explains."""
    in_years = slice(MONTHS * len(totals))
    sums, variances = (part[in_years].reshape(-1, MONTHS).sum(axis=1) for part in (indicator, errors**2))
    usable = (totals > 0) & (sums > 0)
    if usable.sum() < 2:
        return 0.0
    changes = np.diff(np.log(totals[usable] / sums[usable]))
    # A change that spans an unusable year holds twelve more steps of the walk.
    spans = 1 + (np.diff(np.flatnonzero(usable)) - 1) * MONTHS / _YEARLY_CHANGE
    noise = 2 * np.mean(variances[usable] / sums[usable] ** 2)
    return float(np.sqrt(max(np.mean(changes**2 / spans) - noise * np.mean(1 / spans), 0) / _YEARLY_CHANGE))


def denton_draws(totals: pd.DataFrame, indicators: pd.DataFrame, is_proportional: bool, seed: int) -> pd.DataFrame:
    """Every draw of the yearly totals in months, on an indicator with its own sampling error and drift."""
    parts = []
    by_series = totals.groupby(["nationality", "direction"])
    for (nationality, direction), months in indicators.groupby(["nationality", "direction"]):
        years = by_series.get_group((nationality, direction))
        yearly = years["total"].to_numpy(float).reshape(-1, years["year"].nunique())
        indicator, errors = months["indicator"].to_numpy(float), months["standard_error"].to_numpy(float)
        random = stream(seed, "indicator", nationality, direction)
        drawn = with_sampling_error(indicator, errors, len(yearly) - 1, random)
        walk = random.normal(0, _drift(yearly[0], indicator, errors), drawn[1:].shape).cumsum(axis=1)
        drift = np.exp(walk - walk.mean(axis=1, keepdims=True))
        # An additive indicator can be at any level, so its drift is sized by the totals.
        drawn[1:] = drawn[1:] * drift if is_proportional else drawn[1:] + (drift - 1) * yearly[0].mean() / MONTHS
        parts.append(month_draws(denton(yearly, drawn, is_proportional), months))
    return stack(parts, MONTH_DRAWS)
