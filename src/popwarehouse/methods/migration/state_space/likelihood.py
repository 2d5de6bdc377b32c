"""The same model as one multivariate normal, which gives the likelihood's gradient and joint draws cheaply.

Every series is a fixed trend and seasonal pattern with unknown coefficients, plus pieces of noise. Projecting out the
unknown coefficients gives the exact diffuse likelihood, and the covariance is then a weighted sum of blocks that are
computed once.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from math import prod

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cho_solve, lapack

from popwarehouse.methods.frames import Floats, MethodError
from popwarehouse.methods.migration.state_space.pieces import ANGLES, pieces
from popwarehouse.methods.migration.state_space.specification import Specification

COEFFICIENTS = 13
FEWEST_OBSERVATIONS = 2 * COEFFICIENTS


def _check_identified(name: str, design: Floats, seen: NDArray[np.bool_], model: Specification) -> None:
    if seen.sum() < FEWEST_OBSERVATIONS:
        raise MethodError(
            f"{name} has {seen.sum()} months of data; a trend and seasons need at least {FEWEST_OBSERVATIONS}"
        )
    if np.linalg.matrix_rank(design[seen]) < design.shape[1]:
        never = ", ".join(dict.fromkeys(model.months[~model.months.month.isin(model.months[seen].month)].month_name()))
        raise MethodError(
            f"{name} is never observed in {never}, so its seasons cannot be told and the diffuse phase never ends"
        )


class Likelihood:
    def __init__(self, model: Specification) -> None:
        self.model = model
        time = np.arange(len(model.months))[:, None]
        # A slope that fades starts from its own distribution, so it is no unknown.
        line = [time**0] if model.history else [time**0, time]
        turns = time * ANGLES
        cosines, sines = np.cos(turns), np.sin(turns[:, :-1])
        self._design = np.hstack([*line, cosines, sines])
        unknowns = self._design.shape[1]
        self._seen = list(~np.isnan(model.logs.T))
        self._contrasts, self._fitters, self._constant = [], [], 0.0
        for name, seen in zip(model.names, self._seen, strict=True):
            _check_identified(name, self._design, seen, model)
            basis, triangle = np.linalg.qr(self._design[seen], mode="complete")
            self._contrasts.append(basis[:, unknowns:].T)
            self._fitters.append(self._design @ np.linalg.pinv(self._design[seen]))
            self._constant -= np.log(np.abs(np.diag(triangle))).sum() + (seen.sum() - unknowns) * np.log(2 * np.pi) / 2
        edges = np.cumsum([0, *map(len, self._contrasts)])
        self._spans = [slice(*edges[at : at + 2]) for at in range(len(model.names))]
        # Centring changes nothing but rounding error, which it makes the same at any scale.
        self._data = np.concatenate(
            [self._project(at, logs - np.nanmean(logs)) for at, logs in enumerate(model.logs.T)]
        )
        self._pieces = pieces(model)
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
            if self.model.history:
                signal[group] += self.model.history.keeps_noise[:, group, None] * error[group]
        return signal
