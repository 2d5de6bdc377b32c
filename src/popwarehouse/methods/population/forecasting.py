"""Best-fit forecasts: each series gets the candidate with the lowest root mean square error."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from popwarehouse.methods.frames import Floats, stack
from popwarehouse.methods.population.forecast_candidates import Candidate, candidates

FEWEST_TRAINING_PERIODS = {1: 4, 4: 8}
FEWEST_TEST_ORIGINS = 4
MOST_TEST_ORIGINS = 16
SERIES_PER_BATCH = 5_000
COLUMNS = {
    "series_id": "int64",
    "step": "int64",
    "forecast": "float64",
    "standard_error": "float64",
    "model": "str",
    "rmse": "float64",
    "evaluation": "str",
    "observations": "int64",
}


@dataclass(frozen=True)
class Forecasts:
    values: Floats
    """[series, step]"""
    standard_errors: Floats
    models: NDArray[np.str_]
    rmse: Floats
    evaluation: str

    def rows(self, series: pd.DataFrame, observations: int) -> pd.DataFrame:
        """As many steps of each series as its own `steps` asks for."""
        row, step = np.nonzero(np.arange(series["steps"].max()) < series["steps"].to_numpy()[:, None])
        columns = (series["series_id"].to_numpy()[row], step + 1, self.values[row, step])
        details = (self.standard_errors[row, step], self.models[row], self.rmse[row], self.evaluation, observations)
        return pd.DataFrame(dict(zip(COLUMNS, (*columns, *details), strict=True)))


def forecast_table(history: pd.DataFrame, progress: Callable[[str], None] = lambda _: None) -> pd.DataFrame:
    """Forecast every series in a frame of series_id, periods_per_year, steps and value, sorted by series and time."""
    lengths = history.groupby("series_id")["value"].transform("size")
    longest = lengths.groupby(history["periods_per_year"]).max()
    frames = []
    total, done, reported = history["series_id"].nunique(), 0, 0
    for (seasons, length), alike in history.groupby([history["periods_per_year"], lengths]):
        models = candidates(int(longest[seasons]), int(seasons))
        for start in range(0, len(alike), SERIES_PER_BATCH * length):
            batch = alike.iloc[start : start + SERIES_PER_BATCH * length]
            series, values = batch.iloc[::length], batch["value"].to_numpy(float).reshape(-1, length)
            frames.append(best_fit(values, seasons, series["steps"].max(), models).rows(series, length))
            done += len(series)
            if done - reported >= max(1_000, total / 5) or done == total:
                progress(f"Forecast {done:,} of {total:,} series")
                reported = done
    return stack(frames, COLUMNS)


def best_fit(history: Floats, seasons: int, steps: int, models: list[Candidate] | None = None) -> Forecasts:
    """Forecast series of one length, given as [series, time]."""
    count, length = history.shape
    eligible = [model for model in models or candidates(length, seasons) if model.fewest_observations <= length]
    first_origin = max(FEWEST_TRAINING_PERIODS[seasons] - 1, length - 1 - MOST_TEST_ORIGINS)
    if length <= seasons:
        evaluation, eligible = "too_short", eligible[:1]
    else:
        evaluation = "out_of_sample" if length - 1 - first_origin >= FEWEST_TEST_ORIGINS else "in_sample"
    test_from = first_origin if evaluation == "out_of_sample" else None
    outcomes = [_try(model, history, seasons, steps, test_from) for model in eligible]
    forecasts, errors = (np.stack(part) for part in zip(*outcomes, strict=True))
    rmse = np.full((1, count), np.nan) if evaluation == "too_short" else np.sqrt(np.nanmean(errors**2, axis=(2, 3)))
    chosen = _first_lowest(rmse, history)
    series = np.arange(count)
    values = forecasts[chosen, series]
    standard_errors = _standard_errors(errors[chosen, series], values, seasons)
    names = np.array([model.name for model in eligible])
    return Forecasts(values, standard_errors, names[chosen], rmse[chosen, series], evaluation)


def _first_lowest(scores: Floats, history: Floats) -> NDArray[np.intp]:
    """Along the first axis. Scores that differ only by rounding error tie, and the first wins."""
    scale = 1 + history.mean(axis=1).reshape(-1, *[1] * (scores.ndim - 2))
    return np.argmax(scores <= scores.min(axis=0) + 1e-9 * scale, axis=0)


def _try(model: Candidate, history: Floats, seasons: int, steps: int, test_from: int | None) -> tuple[Floats, Floats]:
    """The model's forecasts [series, step], and its errors [series, origin, step] over the evaluation period."""
    count, length = history.shape
    series = np.arange(count)

    def predict(times: slice, ahead: int) -> Floats:
        weights = model.weights(times, ahead)[..., :length]
        predictions = (weights.reshape(-1, length) @ history.T).reshape(*weights.shape[:3], count)
        return np.maximum(np.moveaxis(predictions, -1, 1), 0)

    if length <= seasons:
        return predict(slice(length - 1, length), steps)[0, :, 0], np.empty((count, 0, 1))
    # Fitting: at each time, the setting with the least one-step error so far.
    one_step = predict(slice(seasons - 1, length - 1), 1)[..., 0] - history[:, seasons:]
    fitted = _first_lowest(np.sqrt(np.cumsum(one_step**2, axis=2)), history)
    forecasts = predict(slice(length - 1, length), steps)[fitted[:, -1], series, 0]
    if test_from is None:
        return forecasts, one_step[fitted[:, -1], series][..., None]
    origins = np.arange(test_from, length - 1)
    predictions = predict(slice(test_from, length - 1), seasons)
    predictions = predictions[fitted[:, origins - seasons], series[:, None], np.arange(len(origins))]
    padded = np.pad(history, ((0, 0), (0, seasons)), constant_values=np.nan)
    return forecasts, predictions - padded[:, origins[:, None] + np.arange(1, seasons + 1)]


def _standard_errors(errors: Floats, forecasts: Floats, seasons: int) -> Floats:
    """The measured error at each step of the first year, growing like a random walk over later years."""
    if errors.shape[1] == 0:
        return np.full(forecasts.shape, np.nan)
    steps = np.arange(forecasts.shape[1])
    by_step = np.maximum.accumulate(np.sqrt(np.nanmean(errors**2, axis=1)), axis=1)
    measured = by_step[:, np.minimum(steps, by_step.shape[1] - 1)] * np.sqrt(steps // seasons + 1)
    # A count varies at least as a Poisson one does, however well a short history happened to fit.
    return np.maximum(measured, np.sqrt(forecasts))
