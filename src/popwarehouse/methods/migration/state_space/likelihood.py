"""The same model as one multivariate normal, which gives the likelihood's gradient and joint draws cheaply.

Every series is a fixed trend and seasonal pattern with unknown coefficients, plus pieces of noise. A piece is a known
matrix, times independent normals from some source, times at most two parameters. Projecting out the unknown coefficients
gives the exact diffuse likelihood, and the covariance is then a weighted sum of blocks that are computed once.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import prod

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cho_solve, lapack

from popwarehouse.methods.frames import Floats, MethodError
from popwarehouse.methods.migration.state_space.specification import Specification

COEFFICIENTS = 13
FEWEST_OBSERVATIONS = 2 * COEFFICIENTS
_ANGLES = 2 * np.pi * np.arange(1, 7) / 12


@dataclass(frozen=True)
class _Piece:
    source: tuple[str, int]
    series: int
    matrix: Floats
    """[month, normal]"""
    scale: float
    positions: tuple[int, ...]
    is_signal: bool


def _pieces(model: Specification) -> list[_Piece]:
    time = np.arange(len(model.months))
    lags = np.subtract.outer(time, time)
    seasonal = np.zeros((len(time), len(time) - 1))
    seasonal[1:] = np.linalg.cholesky(
        (np.minimum.outer(time, time) * np.cos(lags[..., None] * _ANGLES).sum(axis=2))[1:, 1:]
    )
    # A shock in the first month cannot be told from the unknown starting level.
    steps = ((lags >= 0) & (time > 0)).astype(np.float64)
    shocked = model.shocked > 0
    pieces = []

    def add(
        source: tuple[str, int], series: int, matrix: Floats, *keys: tuple[str, int, int], fixed: float = 1
    ) -> None:
        scale = fixed * prod(model.parameters[key].unit for key in keys)
        is_signal = source[0] not in ("sampling", "first_sampling", "irregular")
        pieces.append(_Piece(source, series, matrix, scale, tuple(model.positions[key] for key in keys), is_signal))

    for at in range(len(model.names)):
        add(("slope", at), at, np.maximum(lags - 1, 0.0), ("slope", at, 0))
        add(("seasonal", at), at, seasonal, ("seasonal", at, 0))
    for at in model.indicators:
        add(("level_shock", at), at, steps[:, shocked], ("level_shock", at, 0))
        add(("irregular", at), at, np.eye(len(time)), ("irregular", at, 0))
    for at, link in enumerate(model.links):
        keys = [("level_shock", link.indicator, 0), *([("loading", at, 0)] if link.loading_error else [])]
        fixed = 1 if link.loading_error else link.loading
        add(("level_shock", link.indicator), link.group, (steps * link.active)[:, shocked], *keys, fixed=fixed)
    for at, shock in enumerate(model.own_shocks):
        keys = [("own_shock", at, 0)] if shock.size_error else []
        add(("own_shock", at), shock.group, steps[:, shock.active > 0], *keys, fixed=1 if keys else shock.size)
    for group in model.groups:
        errors = np.diag(model.relative_errors[:, group])
        add(("first_sampling", group), group, errors[:, :1])
        for column in range(group + 1):
            add(("sampling", column), group, errors[:, 1:], ("sampling", group, column))
    return pieces


def _check_identified(name: str, design: Floats, seen: Floats, model: Specification) -> None:
    if seen.sum() < FEWEST_OBSERVATIONS:
        raise MethodError(
            f"{name} has {seen.sum()} months of data; a trend and seasons need at least {FEWEST_OBSERVATIONS}"
        )
    if np.linalg.matrix_rank(design[seen]) < COEFFICIENTS:
        never = ", ".join(dict.fromkeys(model.months[~model.months.month.isin(model.months[seen].month)].month_name()))
        raise MethodError(
            f"{name} is never observed in {never}, so its seasons cannot be told and the diffuse phase never ends"
        )


class Likelihood:
    def __init__(self, model: Specification) -> None:
        self.model = model
        time = np.arange(len(model.months))[:, None]
        self._design = np.hstack([time**0, time, np.cos(time * _ANGLES), np.sin(time * _ANGLES[:-1])])
        self._seen = list(~np.isnan(model.logs.T))
        self._contrasts, self._fitters, self._constant = [], [], 0.0
        for name, seen in zip(model.names, self._seen, strict=True):
            _check_identified(name, self._design, seen, model)
            basis, triangle = np.linalg.qr(self._design[seen], mode="complete")
            self._contrasts.append(basis[:, COEFFICIENTS:].T)
            self._fitters.append(self._design @ np.linalg.pinv(self._design[seen]))
            self._constant -= (
                np.log(np.abs(np.diag(triangle))).sum() + (seen.sum() - COEFFICIENTS) * np.log(2 * np.pi) / 2
            )
        edges = np.cumsum([0, *map(len, self._contrasts)])
        self._spans = [slice(*edges[at : at + 2]) for at in range(len(model.names))]
        # Centring changes nothing but rounding error, which it makes the same at any scale.
        self._data = np.concatenate(
            [self._project(at, logs - np.nanmean(logs)) for at, logs in enumerate(model.logs.T)]
        )
        self._pieces = _pieces(model)
        self._projected = [self._project(piece.series, piece.matrix) for piece in self._pieces]
        self._blocks = list(self._lower_blocks())

    def _lower_blocks(self) -> Iterator[tuple[slice, slice, NDArray[np.int64], Floats]]:
        """For each two series, their place in the covariance, the pairs of pieces that share noise, and [pair, cell]."""
        pairs = defaultdict(list)
        for (j, first), (k, second) in product(enumerate(self._pieces), repeat=2):
            if first.source == second.source and first.series >= second.series:
                pairs[first.series, second.series].append((j, k))
        for (row, column), shared in pairs.items():
            terms = np.array([(self._projected[j] @ self._projected[k].T).ravel() for j, k in shared])
            yield self._spans[row], self._spans[column], np.array(shared).T, terms

    def _project(self, series: int, values: Floats) -> Floats:
        return self._contrasts[series] @ values[self._seen[series]]

    def _weights(self, vector: Floats) -> Floats:
        return np.array([piece.scale * prod(vector[at] for at in piece.positions) for piece in self._pieces])

    def _factor(self, weights: Floats) -> Floats:
        covariance = np.zeros((len(self._data),) * 2, order="F")
        for rows, columns, (j, k), terms in self._blocks:
            covariance[rows, columns] = (weights[j] * weights[k] @ terms).reshape(rows.stop - rows.start, -1)
        factor, failure = lapack.dpotrf(covariance, lower=True, overwrite_a=True)
        if failure:
            raise np.linalg.LinAlgError
        return factor

    def value_and_gradient(self, vector: Floats) -> tuple[float, Floats]:
        """The diffuse log-likelihood, with the constant that KFAS uses."""
        weights = self._weights(vector)
        factor = self._factor(weights)
        solved = cho_solve((factor, True), self._data, check_finite=False)
        value = self._constant - np.log(np.diag(factor)).sum() - self._data @ solved / 2
        inverse = lapack.dpotri(factor, lower=True, overwrite_c=True)[0]
        by_weight = np.zeros(len(weights))
        for rows, columns, (j, k), terms in self._blocks:
            part = inverse[rows, columns]
            if rows == columns:
                part = part + part.T - np.diag(part.diagonal())
            # A block below the diagonal stands for its mirror image too.
            change = terms @ (np.outer(solved[rows], solved[columns]) - part).ravel() / (2 if rows == columns else 1)
            np.add.at(by_weight, j, change * weights[k])
            np.add.at(by_weight, k, change * weights[j])
        gradient = np.zeros(len(vector))
        for piece, change in zip(self._pieces, by_weight, strict=True):
            for position in piece.positions:
                gradient[position] += (
                    change * piece.scale * prod(vector[at] for at in piece.positions if at != position)
                )
        return value, gradient

    def signals(self, vector: Floats, count: int = 1, random: np.random.Generator | None = None) -> Floats:
        """[group, month, draw]: trend plus seasonal given the data. With no generator, its mean.

        Noise drawn without regard to the data is moved by as much as makes it agree with them.
        """
        weights = self._weights(vector)
        widths = {piece.source: piece.matrix.shape[1] for piece in self._pieces}
        noise = {
            source: random.normal(size=(width, count)) if random else np.zeros((width, 1))
            for source, width in widths.items()
        }
        terms = list(zip(self._pieces, self._projected, weights, strict=True))
        unexplained = np.repeat(self._data[:, None], count, axis=1)
        for piece, projected, weight in terms:
            unexplained[self._spans[piece.series]] -= weight * (projected @ noise[piece.source])
        solved = cho_solve((self._factor(weights), True), unexplained, check_finite=False)
        for piece, projected, weight in terms:
            noise[piece.source] += weight * (projected.T @ solved[self._spans[piece.series]])
        signal, error = np.zeros((2, len(self.model.groups), len(self.model.months), count))
        for piece, _, weight in terms:
            if piece.series in self.model.groups:
                (signal if piece.is_signal else error)[piece.series] += weight * (piece.matrix @ noise[piece.source])
        for group in self.model.groups:
            rest = self.model.logs[:, group, None] - signal[group] - error[group]
            signal[group] += self._fitters[group] @ rest[self._seen[group]]
        return signal
