"""One direction's series, the links between them, and the parameters that follow."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from popwarehouse.methods.frames import Floats

MODEL_KEY = ["scenario", "direction"]
# Parameters are held in these units, so that the optimiser sees numbers near 1.
UNITS = {"level_shock": 0.5, "slope": 0.002, "seasonal": 0.003, "irregular": 0.05, "sampling": 1.0}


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
        for kind in ("level_shock", "slope", "seasonal", "irregular"):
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
        return found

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


def specifications(series: pd.DataFrame, links: pd.DataFrame) -> Iterator[tuple[dict[str, str], Specification]]:
    """Each scenario and direction's model, from a full grid of series by month, and the scenario's links."""
    for key, rows in series.groupby(MODEL_KEY):
        groups, indicators = (sorted(rows.loc[rows["is_group"] == flag, "series"].unique()) for flag in (True, False))
        names = [*groups, *indicators]
        logs, errors = (
            rows.pivot(index="month", columns="series", values=name) for name in ("log_value", "relative_error")
        )
        own = links[(links[MODEL_KEY] == list(key)).all(axis="columns")]
        active = [
            logs.index.to_series().between(row.first_month, row.last_month).to_numpy(float) for row in own.itertuples()
        ]
        linked = [
            Link(names.index(row.nationality), names.index(row.series), months, row.loading, row.loading_error)
            for row, months in zip(own.itertuples(), active, strict=True)
        ]
        shocks = [
            OwnShock(names.index(row.nationality), months, row.own_shock, row.own_shock_error)
            for row, months in zip(own.itertuples(), active, strict=True)
            if row.own_shock
        ]
        yield (
            dict(zip(MODEL_KEY, key, strict=True)),
            Specification(
                pd.DatetimeIndex(logs.index),
                names,
                logs[names].to_numpy(float, na_value=np.nan),
                errors[groups].to_numpy(float, na_value=0.0),
                np.max([np.zeros(len(logs)), *active], axis=0),
                tuple(linked),
                tuple(shocks),
            ),
        )
