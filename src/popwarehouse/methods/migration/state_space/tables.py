"""The state space model's results as tables, for every scenario and direction."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import softmax
from statsmodels.tsa.statespace.kalman_smoother import SMOOTHER_STATE, SMOOTHER_STATE_COV

from popwarehouse.methods.frames import Floats, MethodError, long_draws, stack
from popwarehouse.methods.migration.state_space.diagnostics import diagnose
from popwarehouse.methods.migration.state_space.fit import MOST_ITERATIONS, covariance_factor, fit, paths
from popwarehouse.methods.migration.state_space.likelihood import COEFFICIENTS, FEWEST_OBSERVATIONS, Likelihood
from popwarehouse.methods.migration.state_space.model import MigrationModel, system_of
from popwarehouse.methods.migration.state_space.specification import (
    MODEL_KEY,
    Link,
    OwnShock,
    Specification,
    learned,
    specifications,
)
from popwarehouse.methods.streams import stream

BENCHMARK_YEARS = 3
BENCHMARK_STEPS = 4
_SIGNED = ("sampling", "loading", "calm_difference", "slope_loading", "irregular_loading")
_KEY = dict.fromkeys(MODEL_KEY, "str")
_MONTH = _KEY | {"month": "datetime64[s]"}


def _floats(*names: str) -> dict[str, str]:
    return dict.fromkeys(names, "float64")


def fit_table(
    series: pd.DataFrame, links: pd.DataFrame, progress: Callable[[str], None], most_iterations: int = MOST_ITERATIONS
) -> pd.DataFrame:
    """A row per parameter. A model that cannot be fitted has one row, with its problem."""
    parts = []
    for key, model in specifications(series, links):
        name = f"state space model of {key['scenario']}, {key['direction']}"
        progress(f"Fitting the {name}")
        try:
            rows = _parameter_rows(model, most_iterations)
        except MethodError as error:
            rows = pd.DataFrame({"problem": [f"The {name}: {error}"]})
        parts.append(rows.assign(**key))
    columns = {
        "position": "Int32",
        "kind": "str",
        "series": "str",
        "basis": "str",
        "iterations": "Int32",
        "problem": "str",
    }
    numbers = _floats("estimate", "standard_error", "scaled", "log_likelihood", "largest_gradient")
    return stack(parts, _KEY | columns | numbers | {"covariance_factor": "object"})


def _parameter_rows(model: Specification, most_iterations: int) -> pd.DataFrame:
    likelihood = Likelihood(model)
    fitted = fit(likelihood, most_iterations=most_iterations)
    if not fitted.has_converged:
        raise MethodError(
            f"the optimiser did not converge (gradient {fitted.largest_gradient:.2g} after {fitted.iterations} iterations); "
            "look for a series with no noise, one that copies another, or an outlier"
        )
    factor = covariance_factor(likelihood, fitted.vector)
    rows = pd.DataFrame(model.parameters.values())
    values, errors = fitted.vector * rows["unit"], [np.linalg.norm(row) for row in factor] * rows["unit"]
    if model.history:
        # The data have taken less than a tenth off the prior's spread.
        is_unseen = errors > 0.9 * rows["prior_error"].astype(float) * rows["unit"]
    else:
        linked: dict[str, Sequence[Link | OwnShock]] = {"loading": model.links, "own_shock": model.own_shocks}
        effects = (linked[kind][at] if kind in linked else None for kind, at, _ in model.parameters)
        is_unseen = [bool(one and np.isnan(model.logs[one.active.cumsum() > 0, one.group]).all()) for one in effects]
    return rows.assign(
        position=rows.index,
        basis=np.where(is_unseen, "prior", "estimated"),
        estimate=values.where(rows["kind"].isin(_SIGNED), values.abs()),
        standard_error=errors,
        covariance_factor=factor.tolist(),
        scaled=fitted.vector,
        log_likelihood=fitted.log_likelihood,
        iterations=fitted.iterations,
        largest_gradient=fitted.largest_gradient,
    )


def _fitted(
    series: pd.DataFrame, links: pd.DataFrame, fits: pd.DataFrame
) -> Iterator[tuple[dict[str, str], Specification, pd.DataFrame]]:
    for key, model in specifications(series, links):
        if len(rows := fits[(fits[MODEL_KEY] == list(key.values())).all(axis="columns")]):
            yield key, model, rows.sort_values("position")


def _events(model: Specification) -> NDArray[np.object_]:
    """[month, series]: a shock of the series' own, one that only reaches it through a link, or an outlier."""
    events = np.full(model.logs.shape, None, object)
    for link in model.links:
        # Until the group is seen again, its figures rest on the link.
        is_unseen = np.isnan(model.logs[:, link.group])
        is_carried = pd.Series(link.active * is_unseen).groupby((~is_unseen).cumsum()).cummax().to_numpy() > 0
        events[(link.active > 0) | is_carried, link.group] = "linked_shock"
    if model.history:
        events[model.history.shock_sizes > 0] = "shock"
        events[model.history.is_outlier] = "outlier"
    else:
        events[model.shocked > 0, len(model.groups) :] = "shock"
    return events


def _total_residuals(system: MigrationModel, result: Any, residuals: Floats) -> Floats:
    """The one-step error of the log of the groups' sum, which is theirs weighted by their forecast shares of it."""
    groups = len(system.specification.groups)
    design = np.moveaxis(system["design"][:groups], 2, 0)
    # The filter takes the series one by one, so its own errors for a group already use the month's earlier groups.
    forecasts = np.einsum("tgs,st->tg", design, result.predicted_state[:, :-1])
    shares = softmax(forecasts, axis=1)
    rows = np.einsum("tg,tgs->ts", shares, design)
    variance = np.einsum("ts,srt,tr->t", rows, result.predicted_state_cov[:, :, :-1], rows)
    errors = (shares * (system.specification.logs[:, :groups] - forecasts)).sum(axis=1)
    return errors / np.sqrt(np.where(np.isnan(residuals[:groups]).any(axis=0), np.nan, variance))


def smooth(model: Specification, vector: Floats) -> pd.DataFrame:
    """A row per series and month, from statsmodels' exact diffuse smoother."""
    system = system_of(model)
    system.update(vector)
    result = system.ssm.smooth(smoother_output=SMOOTHER_STATE | SMOOTHER_STATE_COV)
    rows = system.trend_rows + system.seasonal_rows + system.irregular_rows
    variance = ((rows @ np.moveaxis(result.smoothed_state_cov, 2, 0)) * rows).sum(axis=2).T
    is_observed = ~np.isnan(model.logs.T)
    is_diffuse = np.einsum("iit->it", result.forecasts_error_diffuse_cov) > 1e-8
    with np.errstate(invalid="ignore", divide="ignore"):
        errors = result.forecasts_error / np.sqrt(np.einsum("iit->it", result.forecasts_error_cov))
    residuals = np.where(is_observed & ~is_diffuse & (is_observed.cumsum(axis=1) > COEFFICIENTS), errors, np.nan)
    columns = {
        "log_trend": system.trend_rows @ result.smoothed_state,
        "log_seasonal": system.seasonal_rows @ result.smoothed_state,
        "log_irregular": np.einsum("tij,jt->it", system.irregular_rows, result.smoothed_state),
        "log_standard_error": np.sqrt(np.maximum(variance, 0)),
        "residual": residuals,
        "total_residual": np.tile(_total_residuals(system, result, residuals), (len(residuals), 1)),
        "event": _events(model).T,
    }
    index = pd.MultiIndex.from_product([model.names, model.months], names=["series", "month"])
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()}, index).reset_index()


def component_table(series: pd.DataFrame, links: pd.DataFrame, fits: pd.DataFrame) -> pd.DataFrame:
    parts = (
        smooth(model, rows["scaled"].to_numpy()).assign(**key) for key, model, rows in _fitted(series, links, fits)
    )
    numbers = _floats("log_trend", "log_seasonal", "log_irregular", "log_standard_error", "residual", "total_residual")
    return stack(parts, _MONTH | {"series": "str", "event": "str"} | numbers)


def draw_table(
    series: pd.DataFrame, links: pd.DataFrame, fits: pd.DataFrame, draws: int, seed: int, is_plug_in: bool
) -> pd.DataFrame:
    """Joint paths of every group. Draw 0 is the smoothed estimate."""
    parts = []
    for key, model, rows in _fitted(series, links, fits):
        likelihood, vector = Likelihood(model), rows["scaled"].to_numpy()
        factor = None if is_plug_in else np.vstack(rows["covariance_factor"])
        drawn = paths(likelihood, vector, factor, draws, stream(seed, "state space", *key.values()))
        for name, logs in zip(model.names, np.concatenate([likelihood.signals(vector), drawn], axis=2), strict=False):
            parts.append(long_draws(np.exp(logs.T), "month", model.months, "estimate").assign(nationality=name, **key))
    return stack(parts, _MONTH | {"nationality": "str", "draw": "int32", "estimate": "float64"})


def diagnostic_table(components: pd.DataFrame) -> pd.DataFrame:
    parts = [
        table.assign(**dict(zip(MODEL_KEY, key, strict=True)))
        for key, rows in components.groupby(MODEL_KEY)
        for table in diagnose(
            rows.pivot(index="month", columns="series", values="residual").astype(float),
            rows.groupby("month")["total_residual"].first().astype(float),
        )
    ]
    columns = {"series": "str", "test": "str", "significant_lags": "str", "residuals": "int64"}
    return stack(parts, _KEY | columns | _floats("statistic", "p_value"))


def benchmark_table(series: pd.DataFrame, links: pd.DataFrame) -> pd.DataFrame:
    """Forecasts by trend and seasonal alone, refitted each January, May and September of the last three years.

    The paper's model cannot fit through a shock, so its years are the last before one.
    """
    parts = []
    for key, model in specifications(series, links):
        surveyed = ~np.isnan(model.logs[:, model.groups]).all(axis=1)
        if not model.history:
            surveyed &= model.shocked.cumsum() == 0
        decembers = np.flatnonzero(surveyed & (model.months.month == 12))
        for group in model.groups if len(decembers) else ():
            for origin in range(decembers[-1] + 1 - 12 * BENCHMARK_YEARS, decembers[-1], BENCHMARK_STEPS):
                if (~np.isnan(model.logs[: max(origin, 0), group])).sum() < FEWEST_OBSERVATIONS:
                    continue
                span = slice(origin + BENCHMARK_STEPS)
                logs = model.logs[span, [group]].copy()
                logs[origin:] = np.nan
                alone = Specification(
                    model.months[span],
                    [model.names[group]],
                    logs,
                    model.relative_errors[span, [group]],
                    np.zeros(len(logs)),
                )
                if model.history:
                    alone = learned(alone, np.full_like(logs, np.nan), np.zeros_like(logs, bool), np.zeros(1, bool))
                try:
                    likelihood = Likelihood(alone)
                except MethodError:
                    continue
                fitted = fit(likelihood)
                if fitted.has_converged:
                    ahead = np.exp(likelihood.signals(fitted.vector)[0, origin:, 0])
                    forecast = pd.DataFrame({"month": alone.months[origin:], "forecast": ahead})
                    parts.append(forecast.assign(nationality=model.names[group], **key))
    return stack(parts, _MONTH | {"nationality": "str", "forecast": "float64"})
