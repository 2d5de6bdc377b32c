"""Shocks and outliers of one monthly series, from changes that its seasons do not explain.

Medians stand in for a fit, because a model fitted through a pandemic takes it for ordinary noise and sees nothing odd.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from popwarehouse.methods.frames import Floats

Flags = NDArray[np.bool_]

NEAREST_YEARS = 7
PASSES = 3
SMALLEST_SPREAD = 0.06
"""Of monthly log changes. In a very smooth series a jump of a tenth is rare, but it is no shock."""
OUTLIER_SPREADS = 4.0
SHOCK_SPREADS = 6.0
START_COST, END_COST = 6.0, 3.0
"""Minus the log of the monthly chances: a shock starts once in 400 calm months, and lasts 20."""
MEMORY = 0.5
"""The share of a shock's size that it keeps from one month to the next."""
MOST_UNSEEN_MONTHS = 12


@dataclass(frozen=True)
class Screening:
    is_outlier: Flags
    shock_sizes: Floats
    """The standard deviation of each month's level shock. It is 0 outside a shock."""


def _usual_changes(changes: Floats, is_calm: Flags) -> Floats:
    """For each month, the median change into the same calendar month in the nearest calm years."""
    usual = np.zeros(len(changes))
    for month in range(len(changes)):
        same = np.arange(month % 12, len(changes), 12)
        same = same[~np.isnan(changes[same])]
        if is_calm[same].any():
            same = same[is_calm[same]]
        nearest = changes[same[np.argsort(abs(same - month), kind="stable")[:NEAREST_YEARS]]]
        # A tie goes to the smaller change, so that one wild year of two does not drag the other with it.
        usual[month] = sorted([*nearest, *[0.0] * (1 - len(nearest) % 2)])[len(nearest) // 2]
    return usual


def _spread(changes: Floats, is_calm: Flags) -> float:
    """The standard deviation of a calm month's change, from how far it is from the same change a year before."""
    calm = np.where(is_calm, changes, np.nan)
    for values in (calm, changes):
        apart = np.abs(values[12:] - values[:-12])
        if np.isfinite(apart).sum() >= 12:
            return max(1.4826 * float(np.nanmedian(apart)) / np.sqrt(2), SMALLEST_SPREAD)
    return np.inf


def _likeliest_shocks(scores: Floats, stated: Floats) -> Flags:
    """Viterbi's path through a calm state and a shocked one, which agrees with what is stated."""
    costs = np.column_stack([scores**2 / 2, np.log(SHOCK_SPREADS) + (scores / SHOCK_SPREADS) ** 2 / 2])
    costs[stated == 1, 0] = costs[stated == 0, 1] = np.inf
    moves, totals, origins = np.array([[0, START_COST], [END_COST, 0]]), np.array([0, np.inf]), []
    for cost in costs:
        ways = totals[:, None] + moves
        origins.append(ways.argmin(axis=0))
        totals = ways.min(axis=0) + cost
    path = [totals.argmin()]
    for origin in origins[:0:-1]:
        path.append(origin[path[-1]])
    return np.array(path[::-1], bool)


def _steps(adjusted: Floats, noise: Floats) -> tuple[NDArray[np.intp], Floats, Floats]:
    """The observed months, the change per root month from each to the next, and that over its sampling noise."""
    seen = np.flatnonzero(~np.isnan(adjusted))
    changes = np.asarray(np.diff(adjusted[seen]) / np.sqrt(np.diff(seen)), dtype=np.float64)
    noisier = np.maximum(noise[seen[1:]], noise[seen[:-1]])
    return seen, changes, changes / noisier


def _spikes(adjusted: Floats, noise: Floats, spread: float) -> Flags:
    """Months far from both their neighbours, which are much nearer to each other."""
    seen, _, changes = _steps(adjusted, noise)
    heights = np.abs(changes[:-1] - changes[1:]) / 2
    # A spike makes each neighbour look like one of half its height.
    beside = np.pad(heights, 1)
    is_spike = np.zeros(len(adjusted), bool)
    comes_back = np.abs(changes[:-1] + changes[1:]) < heights
    higher_beside = np.maximum(beside[:-2], beside[2:])
    is_highest = heights >= higher_beside
    is_spike[seen[1:-1]] = (heights > OUTLIER_SPREADS * spread) & comes_back & is_highest
    return is_spike


def _shocked_months(adjusted: Floats, noise: Floats, spread: float, stated: Floats) -> Flags:
    seen, _, changes = _steps(adjusted, noise)
    is_shocked = np.zeros(len(adjusted), bool)
    is_shocked[seen[0] + 1 : seen[-1] + 1] = _likeliest_shocks(changes / spread, stated[seen[1:]]).repeat(np.diff(seen))
    # A shock that is still on carries into the unseen months, unless its end is stated.
    if np.isnan(stated[seen[-1]]):
        is_shocked[seen[-1] + 1 :][:MOST_UNSEEN_MONTHS] = is_shocked[seen[-1]]
    return np.where(np.isnan(stated), is_shocked, stated == 1)


def _sizes(adjusted: Floats, is_shocked: Flags, spread: float) -> Floats:
    """A shock is as large as the month's own surprise, or its fading memory of earlier ones."""
    seen, changes, _ = _steps(adjusted, np.ones(len(adjusted)))
    surprises = np.full(len(adjusted), np.nan)
    surprises[seen[0] + 1 : seen[-1] + 1] = np.abs(changes).repeat(np.diff(seen))
    typical = SHOCK_SPREADS * (spread if np.isfinite(spread) else SMALLEST_SPREAD)
    sizes = np.zeros(len(adjusted))
    for month in np.flatnonzero(is_shocked):
        before, surprise = sizes[month - 1], surprises[month]
        if np.isnan(surprise):
            sizes[month] = max(MEMORY * before, min(before or typical, typical))
        else:
            sizes[month] = max(surprise, MEMORY * before + (1 - MEMORY) * surprise, typical / 2)
    return sizes


def screen(logs: Floats, relative_errors: Floats, stated: Floats, is_kept: Flags) -> Screening:
    """`stated` is 1 in a month that the user calls a shock, 0 in one called calm, and NaN in the rest."""
    is_seen = ~np.isnan(logs)
    is_outlier, is_shocked = np.zeros(len(logs), bool), stated == 1
    if is_seen.sum() < 12:
        return Screening(is_outlier, np.zeros(len(logs)))
    # A month with an unusually small sample may move further before it counts.
    noise = np.maximum(relative_errors / (np.median(relative_errors[is_seen]) or 1), 1)
    changes = np.diff(logs, prepend=np.nan)
    for _ in range(PASSES):
        is_calm = ~(is_shocked | is_outlier | np.roll(is_outlier, 1))
        usual, spread = _usual_changes(changes, is_calm), _spread(changes, is_calm)
        # A shock can leave new seasons behind. A change that repeats last year's is no surprise either.
        last_year = np.r_[np.full(12, np.nan), changes[:-12]]
        usual = np.where(np.abs(changes - last_year) < np.abs(changes - usual), last_year, usual)
        adjusted = logs - usual.cumsum()
        is_spike = _spikes(adjusted, noise, spread)
        is_shocked = _shocked_months(np.where(is_spike, np.nan, adjusted), noise, spread, stated)
        # A spike within two months of a shock is part of it.
        is_outlier = is_spike & (np.convolve(is_shocked, np.ones(5), "same") == 0)
        is_shocked = _shocked_months(np.where(is_outlier, np.nan, adjusted), noise, spread, stated)
    is_outlier &= ~is_kept
    return Screening(is_outlier, _sizes(np.where(is_outlier, np.nan, adjusted), is_shocked, spread))
