"""The model in statsmodels' state space form, which gives the filter, the smoother and the residuals."""

from functools import partial
from typing import Any

import numpy as np
from scipy.linalg import block_diag
from statsmodels.tsa.statespace.initialization import Initialization
from statsmodels.tsa.statespace.mlemodel import MLEModel

from popwarehouse.methods.frames import Floats
from popwarehouse.methods.migration.state_space.pieces import ANGLES
from popwarehouse.methods.migration.state_space.specification import DAMPING, PASSING, History, Specification

SEASONAL_STATES = 11
_SEASONAL_ROW = np.resize([1.0, 0.0], SEASONAL_STATES)
_SEASONAL_TRANSITION = block_diag(*([[np.cos(a), np.sin(a)], [-np.sin(a), np.cos(a)]] for a in ANGLES[:-1]), [[-1.0]])


class MigrationModel(MLEModel):
    """States are levels, slopes, seasonals and sampling errors, in the paper's order."""

    def __init__(self, specification: Specification, further_states: int = 0) -> None:
        self.specification = specification
        months, count = specification.logs.shape
        groups = len(specification.groups)
        self.diffuse_states = count * (2 + SEASONAL_STATES)
        states = self.diffuse_states + groups + further_states
        super().__init__(specification.logs, k_states=states, k_posdef=states)
        self.ssm.filter_univariate = True
        self.ssm.initialization = Initialization(states)
        self.ssm.initialization.set((0, self.diffuse_states), "diffuse")
        self.ssm.initialization.set(
            (self.diffuse_states, states), "known", stationary_cov=np.eye(groups + further_states)
        )

        trend = np.kron([[1, 1], [0, 1]], np.eye(count))
        forgotten = np.zeros((groups + further_states,) * 2)
        self["transition"] = block_diag(trend, *[_SEASONAL_TRANSITION] * count, forgotten)
        self.trend_rows = np.eye(count, states)
        self.seasonal_rows = np.zeros((count, states))
        self.seasonal_rows[:, 2 * count : self.diffuse_states] = np.kron(np.eye(count), _SEASONAL_ROW)
        design = np.repeat((self.trend_rows + self.seasonal_rows)[..., None], months, axis=2)
        for group in specification.groups:
            design[group, self.diffuse_states + group] = specification.relative_errors[:, group]
        self["design"] = design
        self["selection"] = np.eye(states)
        self.irregular_rows = np.zeros((months, count, states))
        """What a month's figure holds beyond trend and seasonal. In the paper's model, nothing."""

    @property
    def start_params(self) -> Floats:
        return self.specification.start

    def update(self, params: Floats, **options: Any) -> Floats:
        params = super().update(params, **options)
        model, value = self.specification, partial(self.specification.value, params)
        months, count = model.logs.shape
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


class LearnedModel(MigrationModel):
    """After the paper's states come the passing part of each group's shocks, and each indicator's irregular."""

    def __init__(self, specification: Specification, history: History) -> None:
        count, groups = len(specification.names), len(specification.groups)
        super().__init__(specification, further_states=count)
        self.history = history
        self.further = self.diffuse_states + groups + np.arange(count)
        self.trend_rows[range(groups), self.further[:groups]] = 1
        self["design"][range(count), self.further] = 1
        self["transition"][range(count, 2 * count), range(count, 2 * count)] = DAMPING
        self["transition"][self.further[:groups], self.further[:groups]] = PASSING
        for group in specification.groups:
            noise = history.keeps_noise[:, group] * specification.relative_errors[:, group]
            self.irregular_rows[:, group, self.diffuse_states + group] = noise

    def update(self, params: Floats, **options: Any) -> Floats:
        model, sizes, unsettled = self.specification, self.history.shock_sizes, self.history.unsettled
        count, groups = len(model.names), len(model.groups)

        def each(kind: str) -> Floats:
            return np.array([model.value(params, kind, at) for at in range(count)])

        # [series, source], for disturbances that a group shares with an indicator, and [month, series] for the rest.
        level, slope, shock = np.diag(each("level")), np.diag(each("slope")), np.diag(np.arange(count) >= groups) * 1.0
        own = (unsettled * each("unsettled_level")) ** 2 + (sizes * each("lasting_share")) ** 2
        irregular = np.zeros((groups, count))
        for at, link in enumerate(model.links):
            pair, loading = (link.group, link.indicator), model.value(params, "loading", at, fixed=link.loading)
            shock[pair] += loading
            level[pair] += (loading + model.value(params, "calm_difference", at)) * each("level")[link.indicator]
            slope[pair] += model.value(params, "slope_loading", at) * each("slope")[link.indicator]
            irregular[pair] += model.value(params, "irregular_loading", at)
            own[:, link.group] += (sizes[:, link.indicator] * model.value(params, "loading_spread", at)) ** 2
        for at, extra in enumerate(model.own_shocks):
            own[:, extra.group] += (extra.active * model.value(params, "own_shock", at, fixed=extra.size)) ** 2
        seasonal = each("seasonal") ** 2 + (unsettled * each("unsettled_seasonal")) ** 2
        sampling = np.array([[model.value(params, "sampling", row, at) for at in model.groups] for row in model.groups])
        covariances = [
            block_diag(
                level @ level.T + shock * sizes[month] ** 2 @ shock.T + np.diag(own[month]),
                slope @ slope.T,
                np.diag(seasonal[month].repeat(SEASONAL_STATES)),
                sampling @ sampling.T,
                np.diag((sizes[month] * each("passing_share")) ** 2 + each("irregular") ** 2),
            )
            # A month's disturbances enter on the step from the month before.
            for month in np.roll(np.arange(len(sizes)), -1)
        ]
        self["state_cov"] = np.stack(covariances, axis=2)
        self.irregular_rows[:, :groups, self.further[groups:]] = irregular[:, groups:]
        self["design"][:groups, self.further[groups:]] = irregular[:, groups:, None]

        start = Initialization(self.k_states)
        start.set((0, count), "diffuse")
        start.set((count, 2 * count), "known", stationary_cov=slope @ slope.T / (1 - DAMPING**2))
        start.set((2 * count, self.diffuse_states), "diffuse")
        first = np.diag([*np.ones(groups), *each("irregular") ** 2])
        start.set((self.diffuse_states, self.k_states), "known", stationary_cov=first)
        self.ssm.initialization = start
        return params


def system_of(specification: Specification) -> MigrationModel:
    history = specification.history
    return LearnedModel(specification, history) if history else MigrationModel(specification)
