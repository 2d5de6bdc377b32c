"""The models that compete to forecast a series.

At fixed smoothing parameters each of them is linear in the data. So statsmodels runs a model on a few unit impulses,
and the weights that come out serve any number of series by matrix multiplication.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np

from popwarehouse.methods.frames import Floats

LEVEL_GRID = (0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95)
TREND_GRID = (0.1, 0.3)
SEASON_GRID = (0.05, 0.2, 0.4)
DAMPING = 0.9


@dataclass(frozen=True)
class Smoothing:
    level: float
    trend: float | None = None
    season: float | None = None


@dataclass(frozen=True)
class Candidate:
    name: str
    fewest_observations: int
    states: Floats
    """[setting, time, state, observation]: level, slope and the coming seasons, as weights on the observations."""
    damping: float = 1.0

    def weights(self, times: slice, steps: int) -> Floats:
        """[setting, time, step, observation]: forecasts of the following steps, made at these times."""
        states = self.states[:, times]
        seasons = states.shape[2] - 2
        slope_multiples = np.cumsum(self.damping ** np.arange(1, steps + 1))[:, None]
        return states[:, :, :1] + slope_multiples * states[:, :, 1:2] + states[:, :, 2 + np.arange(steps) % seasons]


@lru_cache(maxsize=4)
def candidates(length: int, seasons: int) -> list[Candidate]:
    """The models for series of up to this length, simplest first, which is the order that breaks ties."""

    def smoother(name: str, fewest: int, settings: list[Smoothing]) -> Candidate:
        states = np.stack([_smoothing_states(setting, length, seasons) for setting in settings])
        return Candidate(name, fewest, states, DAMPING)

    def regression(name: str, fewest: int, trend: bool, seasonal: bool) -> Candidate:
        return Candidate(name, fewest, _regression_states(length, seasons, trend, seasonal)[None])

    damped = [Smoothing(level, trend) for level, trend in product(LEVEL_GRID, TREND_GRID)]
    plain = [
        smoother("naive", 1, [Smoothing(1.0)]),
        regression("mean", 3, trend=False, seasonal=False),
        smoother("simple_smoothing", seasons + 4, [Smoothing(level) for level in LEVEL_GRID]),
        smoother("damped_trend", seasons + 6, damped),
        regression("linear_trend", seasons + 4, trend=True, seasonal=False),
    ]
    if seasons == 1:
        return plain
    pairs = product(LEVEL_GRID, SEASON_GRID)
    admissible = [Smoothing(level, season=season) for level, season in pairs if level + season <= 1]
    return [
        smoother("seasonal_naive", seasons, [Smoothing(0.0, season=1.0)]),
        *plain,
        regression("seasonal_mean", 2 * seasons, trend=False, seasonal=True),
        regression("seasonal_trend", 2 * seasons + 2, trend=True, seasonal=True),
        smoother("seasonal_smoothing", 2 * seasons + 2, admissible),
        smoother("damped_holt_winters", 3 * seasons, [replace(each, trend=TREND_GRID[0]) for each in admissible]),
    ]


def _smooth(series: Floats, setting: Smoothing, seasons: int) -> Floats:
    """[time, state] for one series. The start comes from the first year alone, so no later value leaks back."""
    # statsmodels takes a second to import, and the default forecasts do not use it.
    from statsmodels.tsa.holtwinters import ExponentialSmoothing

    has_trend, is_seasonal = setting.trend is not None, setting.season is not None
    first_year = series[: seasons if is_seasonal else 1]
    first_seasons = first_year - first_year.mean()
    model = ExponentialSmoothing(
        series,
        trend="add" if has_trend else None,
        damped_trend=has_trend,
        seasonal="add" if is_seasonal else None,
        seasonal_periods=seasons if is_seasonal else None,
        initialization_method="known",
        initial_level=first_year.mean(),
        initial_trend=0.0 if has_trend else None,
        initial_seasonal=first_seasons if is_seasonal else None,
    )
    # An impulse can be fitted exactly, and statsmodels takes the log of that zero error.
    with np.errstate(divide="ignore", invalid="ignore"):
        fit = model.fit(
            smoothing_level=setting.level,
            smoothing_trend=setting.trend,
            smoothing_seasonal=setting.season,
            damping_trend=DAMPING if has_trend else None,
            optimized=False,
        )
    states = np.zeros((len(series), 2 + seasons))
    states[:, 0] = fit.level
    if has_trend:
        states[:, 1] = fit.trend
    if is_seasonal:
        states[:, 2:] = np.lib.stride_tricks.sliding_window_view(np.r_[first_seasons[1:], fit.season], seasons)
    return states


def _smoothing_states(setting: Smoothing, length: int, seasons: int) -> Floats:
    start = seasons if setting.season is not None else 1
    padded = length + 2 * seasons + 2
    responses = [_smooth(impulse, setting, seasons) for impulse in np.eye(start + 1, padded)]
    states = np.zeros((length, 2 + seasons, length))
    for observation in range(length):
        # After the first year every observation has the same effect, shifted in time.
        shift = max(observation - start, 0)
        states[shift:, :, observation] = responses[min(observation, start)][: length - shift]
    return states


def _regression_states(length: int, seasons: int, trend: bool, seasonal: bool) -> Floats:
    """Least squares on all the data up to each time."""
    from statsmodels.regression.linear_model import OLS

    groups = seasons if seasonal else 1
    states = np.zeros((length, 2 + seasons, length))
    for time in range(groups - 1, length):
        offsets = np.arange(-time, 1)
        design = np.eye(groups)[(offsets - 1) % groups]
        has_slope = trend and time >= groups
        if has_slope:
            design = np.column_stack([design, offsets])
        weights = np.reshape(OLS(np.eye(time + 1), design).fit().params, (-1, time + 1))
        states[time, 2:, : time + 1] = weights[:groups]
        if has_slope:
            states[time, 1, : time + 1] = weights[-1]
    return states
