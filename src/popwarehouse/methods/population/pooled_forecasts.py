"""Forecasts that pool the areas: the flow of all areas goes on as it last was, and each keeps a smoothed share of it.

An area's own history is too short to choose a model from. The share's smoothing is chosen once, from every area's errors.
"""

import numpy as np
import pandas as pd

from popwarehouse.fitted import fitted
from popwarehouse.methods.frames import Floats, stack
from popwarehouse.methods.population.forecasting import COLUMNS, Forecasts

SMOOTHING = (1.0, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4)
SEASON_YEARS, TEST_YEARS = 3, 8
PRIOR_EVENTS = 200
"""The weight of all areas' seasons in one area's."""


def pooled_table(history: pd.DataFrame) -> pd.DataFrame:
    """`history` is sorted by series and time. `profile` has the shares of the year of the next four quarters."""
    lengths = history.groupby("series_id")["value"].transform("size")
    parts = []
    for (_, seasons, length), alike in history.groupby([history["pool"], history["periods_per_year"], lengths]):
        series, values = alike.iloc[::length], alike["value"].to_numpy(float).reshape(-1, length)
        profile = np.array(series["profile"].iloc[0], float) if seasons > 1 else np.ones(1)
        ahead = _next_year(values, profile)
        origins = range(length - seasons, max(seasons - 1, length - seasons * (TEST_YEARS + 1)), -seasons)
        errors = [_next_year(values[:, :at], profile) - values[:, at : at + seasons] for at in origins]
        rmse = np.sqrt(np.mean(np.square(errors), axis=(0, 2))) if errors else np.full(len(series), np.nan)
        steps = np.arange(series["steps"].max())
        forecasts = ahead[:, steps % seasons]
        # A count varies at least as a Poisson one does, however well a short history happened to fit.
        spread = np.maximum(rmse[:, None] * np.sqrt(steps // seasons + 1), np.sqrt(forecasts))
        model = "naive" if seasons == 1 and np.allclose(ahead[:, 0], values[:, -1]) else "pooled_share"
        evaluation = "out_of_sample" if errors else "too_short"
        parts.append(Forecasts(forecasts, spread, np.full(len(series), model), rmse, evaluation).rows(series, length))
    return stack(parts, COLUMNS)


def _next_year(values: Floats, profile: Floats) -> Floats:
    """[series, period] from [series, time]."""
    count, length = values.shape
    seasons = len(profile)
    if length < seasons:
        return values.sum(axis=1, keepdims=True) / (profile[-length:].sum() or 1) * profile
    years = values[:, length % seasons :].reshape(count, -1, seasons)
    recent = years[:, -SEASON_YEARS:].sum(axis=1)
    common = recent.sum(axis=0) / recent.sum() if recent.any() else profile
    own = (recent + PRIOR_EVENTS * common) / (recent.sum(axis=1, keepdims=True) + PRIOR_EVENTS)
    return _level(years.sum(axis=2))[:, None] * own


def _level(years: Floats) -> Floats:
    totals = years.sum(axis=0)
    shares = years / np.where(totals > 0, totals, 1)
    # Two years cannot show how much of the second was noise.
    weights = np.array(SMOOTHING if years.shape[1] > 2 else [fitted("latest_year_weight")])[:, None]
    smoothed, errors = np.tile(shares[:, 0], (len(weights), 1)), np.zeros(len(weights))
    chance = np.sqrt(years.mean(axis=1) + 1)
    for at in range(1, years.shape[1]):
        misses = np.abs(smoothed - shares[:, at]) * totals[at] / chance
        errors += misses.sum(axis=1)
        smoothed = weights * shares[:, at] + (1 - weights) * smoothed
    best = smoothed[np.argmax(errors <= errors.min() * (1 + 1e-9))]
    return best / (best.sum() or 1) * totals[-1]
