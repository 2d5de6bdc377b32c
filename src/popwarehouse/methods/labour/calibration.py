"""Weights as near as possible to their starting values that meet a set of totals (Deville and Särndal, 1992)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse, special

from popwarehouse.methods.frames import Floats

SOLVED = 1e-11
"""The relative error at which Newton's method stops."""
MET = 1e-7
"""The largest relative error in any control that is ever returned."""
_MOST_STEPS = 60
_NAMES_SHOWN = 6
# A trimmed weight has no slope, but a little keeps Newton's system solvable when a whole control is trimmed.
_TRIMMED_SLOPE = 1e-4
_BOUNDS_TRIED = ((0.8, 1.25), (0.65, 1.5), (0.5, 2), (0.3, 3), (0.2, 5), (0.1, 10), (0.02, 50), (0, 1000))


class CalibrationError(ValueError):
    """No weights meet the controls."""


@dataclass(frozen=True)
class Distance:
    method: str = "raking"
    lower: float = 0.3
    upper: float = 3.0
    least_weight: float = -math.inf
    greatest_weight: float = math.inf
    """Weights are trimmed to these while they are solved for, so that they still meet the controls."""

    @property
    def trims(self) -> bool:
        return math.isfinite(self.least_weight) or math.isfinite(self.greatest_weight)

    def untrimmed(self) -> "Distance":
        return replace(self, least_weight=-math.inf, greatest_weight=math.inf)

    def ratio_and_slope(self, score: Floats) -> tuple[Floats, Floats]:
        """The new weight over the old, and its derivative."""
        if self.method == "linear":
            return 1 + score, np.ones_like(score)
        if self.method == "raking":
            ratio = np.exp(np.minimum(score, 100))
            return ratio, ratio
        below, above = 1 - self.lower, self.upper - 1
        width = below + above
        steepness = width / (below * above)
        share = special.expit(steepness * score + math.log(below / above))
        return self.lower + width * share, width * steepness * share * (1 - share)

    def wider(self) -> list["Distance"]:
        """Ever wider bounds, up to the widest that the settings allow."""
        steps = (replace(self, lower=min(self.lower, low), upper=max(self.upper, high)) for low, high in _BOUNDS_TRIED)
        return [step for step in dict.fromkeys(steps) if step != self]


def cross_product(members: sparse.csr_array, weights: Floats) -> Floats:
    return (members.T @ (members * weights[:, None]).tocsr()).toarray()


def independent_controls(gram: Floats) -> NDArray[np.int64]:
    """Margins overlap, so some controls follow from others. These are a largest set that do not."""
    scale = np.sqrt(np.where(gram.diagonal() > 0, gram.diagonal(), 1))
    _, pivots, rank, _ = linalg.lapack.dpstrf(gram / np.outer(scale, scale), tol=1e-10)
    return np.sort(pivots[:rank] - 1)


def dependencies(gram: Floats) -> Floats:
    """A row for each control that follows from others: multiples of the controls that sum to zero for everyone."""
    kept = independent_controls(gram)
    others = np.setdiff1d(np.arange(len(gram)), kept)
    multiples = -np.eye(len(gram))[others]
    if len(kept):
        multiples[:, kept] = linalg.cho_solve(linalg.cho_factor(gram[np.ix_(kept, kept)]), gram[np.ix_(kept, others)]).T
    return multiples.round(9)


def calibrate(
    members: sparse.csr_array, start: Floats, totals: Floats, names: Sequence[str], distance: Distance
) -> Floats:
    """`members` has a row for each person and a column for each control. Raises rather than miss a control."""
    _refuse_impossible_cells(members, totals, names)
    gram = cross_product(members, np.ones(len(start)))
    kept = independent_controls(gram)
    _refuse_conflicts(gram, totals, names)
    independent = members[:, kept]

    def attempt(tried: Distance) -> tuple[Floats, Floats]:
        weights, multipliers = _newton(independent, start, totals[kept], tried.untrimmed(), np.zeros(len(kept)))
        if tried.trims:
            weights = _newton(independent, start, totals[kept], tried, multipliers)[0]
        return weights, np.abs(members.T @ weights - totals) / np.maximum(totals, 1e-300)

    weights, errors = attempt(distance)
    if errors.max() <= MET:
        return weights
    if distance.trims and (loose := attempt(distance.untrimmed()))[1].max() <= MET:
        raise CalibrationError(
            f"no weights within survey_min_weight and survey_max_weight meet {names[int(errors.argmax())]}. "
            f"Untrimmed, they run from {loose[0].min():,.6g} to {loose[0].max():,.6g}"
        )
    if distance.method == "logit":
        for wider in distance.wider():
            if attempt(wider)[1].max() <= MET:
                raise CalibrationError(
                    f"no weights within {distance.lower:g} to {distance.upper:g} times their starting values meet the "
                    f"controls. These bounds work: calibration_lower_bound: {wider.lower:g}, "
                    f"calibration_upper_bound: {wider.upper:g}"
                )
    raise CalibrationError(
        f"no positive weights were found that meet all the controls. The furthest off is {names[int(errors.argmax())]}, "
        f"by {errors.max():.1%}. Check it against the controls that overlap it, or merge it with a neighbour"
    )


def _refuse_impossible_cells(members: sparse.csr_array, totals: Floats, names: Sequence[str]) -> None:
    has_people = abs(members).sum(axis=0) > 0
    problems = [
        f"{names[at]} has a total of 0, but respondents belong to it; correct the total"
        if has_people[at]
        else f"{names[at]} has a total of {totals[at]:,.0f}, but no respondent; merge it with a neighbour"
        for at in np.flatnonzero(has_people != (totals > 0)).tolist()
    ]
    if problems:
        raise CalibrationError("\n".join(problems))


def _refuse_conflicts(gram: Floats, totals: Floats, names: Sequence[str]) -> None:
    for signs in dependencies(gram):
        if abs(signs @ totals) > MET * totals[signs != 0].min():
            first, second = (_side(np.maximum(side, 0), totals, names) for side in (signs, -signs))
            raise CalibrationError(f"two sets of controls cover the same respondents, but conflict.\n{first}\n{second}")


def _side(multiples: Floats, totals: Floats, names: Sequence[str]) -> str:
    used = [names[at] for at in np.flatnonzero(multiples).tolist()]
    rest = f"; and {len(used) - _NAMES_SHOWN} more" if len(used) > _NAMES_SHOWN else ""
    return f"These sum to {multiples @ totals:,.10g}: {'; '.join(used[:_NAMES_SHOWN])}{rest}"


def _newton(
    members: sparse.csr_array, start: Floats, totals: Floats, distance: Distance, multipliers: Floats
) -> tuple[Floats, Floats]:
    """The best weights found, which the caller has to check, and their multipliers."""

    def evaluate(multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        ratio, slope = distance.ratio_and_slope(members @ multipliers)
        weights = np.clip(start * ratio, distance.least_weight, distance.greatest_weight)
        slope = np.where(weights == start * ratio, slope, _TRIMMED_SLOPE * slope)
        return weights, start * slope, 1 - members.T @ weights / totals

    weights, slopes, errors = evaluate(multipliers)
    for _ in range(_MOST_STEPS):
        if np.abs(errors).max() < SOLVED:
            break
        try:
            step = linalg.cho_solve(linalg.cho_factor(cross_product(members, slopes)), errors * totals)
        except linalg.LinAlgError:
            break
        for length in 0.5 ** np.arange(30):
            tried = evaluate(multipliers + length * step)
            if np.linalg.norm(tried[2]) < np.linalg.norm(errors):
                multipliers, (weights, slopes, errors) = multipliers + length * step, tried
                break
        else:
            break
    return weights, multipliers
