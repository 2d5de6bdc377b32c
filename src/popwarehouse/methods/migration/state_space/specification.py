"""One direction's series, the links between them, and the parameters that follow."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from popwarehouse.fitted import fitted
from popwarehouse.methods.frames import Floats
from popwarehouse.methods.migration.state_space.shocks import Flags, screen

MODEL_KEY = ["scenario", "direction"]
# Parameters are held in these units, so that the optimiser sees numbers near 1.
UNITS = {"level_shock": 0.5, "slope": 0.002, "seasonal": 0.003, "irregular": 0.05, "sampling": 1.0}

# A learned model's priors: the unit, and the mean and standard deviation in that unit. They are weak, and keep a few
# years of data from saying that a level or a season never changes.
SERIES_PRIORS = {"level": (0.02, 1.0, 1.0), "slope": (0.002, 1.0, 1.0), "seasonal": (0.002, 1.0, 0.5)}
UNSETTLED_PRIORS = {"unsettled_level": (0.05, 1.0, 0.5), "unsettled_seasonal": (0.005, 1.0, 0.5)}
OWN_SHOCK_PRIORS = {"lasting_share": (1.0, 0.5, 0.25), "passing_share": (1.0, 0.5, 0.25)}
CALM_LINK_PRIORS = {
    "calm_difference": (1.0, 0.0, 0.25),
    "slope_loading": (1.0, 0.0, 0.5),
    "irregular_loading": (1.0, 0.0, 0.5),
}
SHOCK_LINK_PRIORS = {"loading_spread": (1.0, 0.25, 0.125)}
# The share that is left a month later: of a slope, of the part of a shock that passes, and of the unrest after one.
DAMPING, PASSING, SETTLING = fitted("slope_damping"), fitted("shock_passing"), fitted("unrest_settling")


@dataclass(frozen=True)
class Parameter:
    kind: str
    series: str
    unit: float
    start: float = 1.0
    prior_error: float | None = None
    """With it, the parameter has a normal prior centred on its start."""


@dataclass(frozen=True)
class Link:
    """An indicator's level shocks, passed to a group in the active months."""

    group: int
    indicator: int
    active: Floats
    loading: float = 1.0
    loading_error: float = 0.0


@dataclass(frozen=True)
class OwnShock:
    group: int
    active: Floats
    size: float
    size_error: float


@dataclass(frozen=True)
class History:
    """What a learned model takes from its series before it is fitted. Each is [month, series]."""

    shock_sizes: Floats
    unsettled: Floats
    """1 in a shock to the series or to its indicators, and fading after it."""
    is_outlier: Flags
    keeps_noise: Flags
    """Unseen months of a group with no standard errors. Its noise may be real, so their figures include it."""


@dataclass(frozen=True)
class Specification:
    months: pd.DatetimeIndex
    names: list[str]
    """The survey's groups, then the indicators."""
    logs: Floats
    """[month, series], NaN where not observed."""
    relative_errors: Floats
    """[month, group]"""
    shocked: Floats
    """[month]: 1 where the indicators' levels carry a shock."""
    links: tuple[Link, ...] = ()
    own_shocks: tuple[OwnShock, ...] = ()
    history: History | None = None
    """With it the model is learned: levels wander, slopes fade, and links hold in calm months too."""

    @property
    def groups(self) -> range:
        return range(self.relative_errors.shape[1])

    @property
    def indicators(self) -> range:
        return range(len(self.groups), len(self.names))

    @cached_property
    def parameters(self) -> dict[tuple[str, int, int], Parameter]:
        """Standard deviations, the Cholesky factor of the sampling covariance, and any free loadings, in vector order."""
        names, found = self.names, {}
        for kind in ("irregular",) if self.history else ("level_shock", "slope", "seasonal", "irregular"):
            for at in range(len(names)) if kind in ("slope", "seasonal") else self.indicators:
                found[kind, at, 0] = Parameter(kind, names[at], UNITS[kind])
        for row in self.groups:
            for column in range(row + 1):
                found["sampling", row, column] = Parameter(
                    "sampling", f"{names[row]}, {names[column]}", UNITS["sampling"], 1.0 if row == column else 0.2
                )
        for at, link in enumerate(self.links):
            if link.loading_error:
                pair = f"{names[link.group]}, {names[link.indicator]}"
                found["loading", at, 0] = Parameter("loading", pair, 1.0, link.loading, link.loading_error)
        for at, shock in enumerate(self.own_shocks):
            if shock.size_error:
                found["own_shock", at, 0] = Parameter(
                    "own_shock", names[shock.group], 1.0, shock.size, shock.size_error
                )
        return found | dict(self._learned_parameters(self.history) if self.history else ())

    def _learned_parameters(self, history: History) -> Iterator[tuple[tuple[str, int, int], Parameter]]:
        for at, name in enumerate(self.names):
            priors = SERIES_PRIORS | (UNSETTLED_PRIORS if history.unsettled[:, at].any() else {})
            if at in self.groups and history.shock_sizes[:, at].any():
                priors |= OWN_SHOCK_PRIORS
            yield from (((kind, at, 0), Parameter(kind, name, *prior)) for kind, prior in priors.items())
        for at, link in enumerate(self.links):
            if link.loading_error:
                pair = f"{self.names[link.group]}, {self.names[link.indicator]}"
                priors = CALM_LINK_PRIORS | (SHOCK_LINK_PRIORS if link.active.any() else {})
                yield from (((kind, at, 0), Parameter(kind, pair, *prior)) for kind, prior in priors.items())

    @cached_property
    def positions(self) -> dict[tuple[str, int, int], int]:
        return {key: position for position, key in enumerate(self.parameters)}

    @property
    def start(self) -> Floats:
        return np.array([parameter.start for parameter in self.parameters.values()])

    def value(self, vector: Floats, kind: str, at: int, column: int = 0, fixed: float = 0.0) -> float:
        """A parameter in its natural units, or `fixed` if it is not estimated."""
        key = (kind, at, column)
        return vector[self.positions[key]] * self.parameters[key].unit if key in self.positions else fixed


def _screened(model: Specification, stated: Floats, is_kept: Flags) -> tuple[Floats, Flags]:
    """Every series' shock sizes and outliers."""
    errors = np.pad(model.relative_errors, [(0, 0), (0, len(model.indicators))])
    found = [screen(*columns) for columns in zip(model.logs.T, errors.T, stated.T, is_kept.T, strict=True)]
    sizes = np.column_stack([each.shock_sizes for each in found])
    return sizes, np.column_stack([each.is_outlier for each in found])


def learned(model: Specification, stated: Floats, is_kept: Flags, lacks_errors: Flags) -> Specification:
    """The model with each series' outliers left out, and its links and own shocks active in the shocks that were found.

    `stated` and `is_kept` are the user's overrides by month and series, as `screen` takes them.
    """
    sizes, is_outlier = _screened(model, stated, is_kept)
    # A spike that a group shares with its indicator is no error, but a shock there and back.
    is_shared = np.zeros_like(is_outlier)
    for link in model.links:
        is_disturbed = is_outlier[:, link.indicator] | (sizes[:, link.indicator] > 0)
        is_shared[:, [link.group, link.indicator]] |= (is_outlier[:, link.group] & is_disturbed)[:, None]
    if is_shared.any():
        is_shared |= np.roll(is_shared, 1, axis=0)
        sizes, is_outlier = _screened(model, np.where(is_shared & np.isnan(stated), 1, stated), is_kept)

    logs, errors = np.where(is_outlier, np.nan, model.logs), model.relative_errors
    keeps_noise = np.isnan(logs) & np.pad(lacks_errors, (0, len(model.indicators)))
    links = tuple(replace(link, active=np.sign(sizes[:, link.indicator])) for link in model.links)
    driven = np.zeros_like(sizes)
    for link in links:
        driven[:, link.group] = np.maximum(driven[:, link.group], link.active)
    unsettled = np.maximum(driven, np.sign(sizes))
    for month in range(1, len(unsettled)):
        unsettled[month] = np.maximum(unsettled[month], SETTLING * unsettled[month - 1])
    return replace(
        model,
        logs=logs,
        relative_errors=np.where(lacks_errors, errors.max(axis=0), errors),
        shocked=np.sign(sizes.max(axis=1)),
        links=links,
        own_shocks=tuple(replace(shock, active=driven[:, shock.group]) for shock in model.own_shocks),
        history=History(sizes, unsettled, is_outlier, keeps_noise),
    )


def specifications(series: pd.DataFrame, links: pd.DataFrame) -> Iterator[tuple[dict[str, str], Specification]]:
    """Each scenario and direction's model, from a full grid of series by month, and the scenario's links."""
    for key, rows in series.groupby(MODEL_KEY):
        groups, indicators = (sorted(rows.loc[rows["is_group"] == flag, "series"].unique()) for flag in (True, False))
        names = [*groups, *indicators]
        wide = rows.pivot(index="month", columns="series")
        linked, shocks = [], []
        for row in links[(links[MODEL_KEY] == list(key)).all(axis="columns")].itertuples():
            group = names.index(row.nationality)
            active = wide.index.to_series().between(row.first_month, row.last_month).to_numpy(float)
            linked.append(Link(group, names.index(row.series), active, row.loading, row.loading_error))
            if row.own_shock:
                shocks.append(OwnShock(group, active, row.own_shock, row.own_shock_error))
        model = Specification(
            pd.DatetimeIndex(wide.index),
            names,
            wide["log_value"][names].to_numpy(float, na_value=np.nan),
            wide["relative_error"][groups].to_numpy(float, na_value=0.0),
            np.max([np.zeros(len(wide)), *(link.active for link in linked)], axis=0),
            tuple(linked),
            tuple(shocks),
        )
        if "is_learned" in rows and rows["is_learned"].any():
            stated, is_kept, has_error = (
                wide[name][names].to_numpy(float, na_value=np.nan)
                for name in ("stated_shock", "is_kept", "has_standard_error")
            )
            model = learned(model, stated, is_kept == 1, ~(has_error[:, model.groups] == 1).any(axis=0))
        yield dict(zip(MODEL_KEY, key, strict=True)), model
