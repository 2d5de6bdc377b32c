"""The model in statsmodels' state space form, which gives the filter, the smoother and the residuals."""

from typing import Any

import numpy as np
from scipy.linalg import block_diag
from statsmodels.tsa.statespace.initialization import Initialization
from statsmodels.tsa.statespace.mlemodel import MLEModel

from popwarehouse.methods.frames import Floats
from popwarehouse.methods.migration.state_space.specification import Specification

SEASONAL_STATES = 11
_SEASONAL_ROW = np.resize([1.0, 0.0], SEASONAL_STATES)


def _seasonal_transition() -> Floats:
    angles = 2 * np.pi * np.arange(1, 6) / 12
    return block_diag(*([[np.cos(a), np.sin(a)], [-np.sin(a), np.cos(a)]] for a in angles), [[-1.0]])


class MigrationModel(MLEModel):
    """States are levels, slopes, seasonals and sampling errors, in the paper's order."""

    def __init__(self, specification: Specification) -> None:
        self.specification = specification
        months, count = specification.logs.shape
        groups = len(specification.groups)
        self.diffuse_states = count * (2 + SEASONAL_STATES)
        states = self.diffuse_states + groups
        super().__init__(specification.logs, k_states=states, k_posdef=states)
        self.ssm.filter_univariate = True
        self.ssm.initialization = Initialization(states)
        self.ssm.initialization.set((0, self.diffuse_states), "diffuse")
        self.ssm.initialization.set((self.diffuse_states, states), "known", stationary_cov=np.eye(groups))

        trend = np.kron([[1, 1], [0, 1]], np.eye(count))
        self["transition"] = block_diag(trend, *[_seasonal_transition()] * count, np.zeros((groups, groups)))
        self.trend_rows = np.eye(count, states)
        self.seasonal_rows = np.zeros((count, states))
        self.seasonal_rows[:, 2 * count : self.diffuse_states] = np.kron(np.eye(count), _SEASONAL_ROW)
        design = np.repeat((self.trend_rows + self.seasonal_rows)[..., None], months, axis=2)
        for group in specification.groups:
            design[group, self.diffuse_states + group] = specification.relative_errors[:, group]
        self["design"] = design
        self["selection"] = np.eye(states)

    @property
    def start_params(self) -> Floats:
        return self.specification.start

    def update(self, params: Floats, **options: Any) -> Floats:
        params = super().update(params, **options)
        model = self.specification
        months, count = model.logs.shape

        def value(kind: str, at: int, column: int = 0, fixed: float = 0.0) -> float:
            return model.value(params, kind, at, column, fixed)

        # [month, level, shock]. A month's shock enters on the step from the month before.
        loadings = np.zeros((months, count, count + len(model.own_shocks)), params.dtype)
        for at in model.indicators:
            loadings[:, at, at] = model.shocked * value("level_shock", at)
        for at, link in enumerate(model.links):
            size = value("loading", at, fixed=link.loading) * value("level_shock", link.indicator)
            loadings[:, link.group, link.indicator] += link.active * size
        for at, shock in enumerate(model.own_shocks):
            loadings[:, shock.group, count + at] = shock.active * value("own_shock", at, fixed=shock.size)
        factor = np.array([[value("sampling", row, column) for column in model.groups] for row in model.groups])
        steady = block_diag(
            np.zeros((count, count)),
            np.diag([value("slope", at) ** 2 for at in range(count)]),
            np.diag(np.repeat([value("seasonal", at) ** 2 for at in range(count)], SEASONAL_STATES)),
            factor @ factor.T,
        )
        covariance = np.repeat(steady[None], months, axis=0)
        covariance[:-1, :count, :count] = loadings[1:] @ loadings[1:].transpose(0, 2, 1)
        self["state_cov"] = covariance.T
        self["obs_cov"] = np.diag([value("irregular", at) ** 2 for at in range(count)])
        return params
