"""Maximum likelihood by BFGS on the analytic gradient, and draws that carry the parameters' uncertainty."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from popwarehouse.fitted import fitted
from popwarehouse.methods.frames import Floats
from popwarehouse.methods.migration.state_space.likelihood import Likelihood

GRADIENT_TOLERANCE = 1e-3
MOST_ITERATIONS = 500
PATHS_PER_PARAMETER_DRAW = 20
WIDENING = fitted("unseen_month_widening")
"""Of a learned model's paths in unseen months. Real errors have heavier tails than the normal; see docs/state-space.md."""
_STEEPEST_PEAK, _STANDARD_ERRORS_LEFT = 5.0, 0.05
_WEAKEST_CURVATURE = 0.1
"""In the parameters' units. It keeps a parameter that the data hardly touch within a few times its usual size."""
_WEAKEST_NOISE_CURVATURE = 25.0
"""Noise that is estimated at zero has a likelihood that is flat there but falls fast, which curvature cannot see."""


@dataclass(frozen=True)
class Fit:
    vector: Floats
    log_likelihood: float
    iterations: int
    largest_gradient: float
    tolerance: float = 10 * GRADIENT_TOLERANCE

    @property
    def has_converged(self) -> bool:
        return self.largest_gradient <= self.tolerance


def _cost(vector: Floats, likelihood: Likelihood) -> tuple[float, Floats]:
    """Minus the log-likelihood and the priors. Where the data say nothing of a parameter, it stays at its prior."""
    model = likelihood.model
    precision = np.array([each.prior_error**-2 if each.prior_error else 0 for each in model.parameters.values()])
    try:
        value, gradient = likelihood.value_and_gradient(vector)
    except np.linalg.LinAlgError:
        return np.inf, np.full(len(vector), np.inf)
    departure = vector - model.start
    return float(precision @ departure**2 / 2 - value), precision * departure - gradient


def fit(likelihood: Likelihood, most_iterations: int = MOST_ITERATIONS) -> Fit:
    start = likelihood.model.start
    with np.errstate(invalid="ignore", over="ignore"):
        options = {"gtol": GRADIENT_TOLERANCE, "maxiter": most_iterations, "hess_inv0": np.eye(len(start)) / 20}
        result = minimize(_cost, start, args=(likelihood,), jac=True, method="BFGS", options=options)
    value = likelihood.value_and_gradient(result.x)[0] if np.isfinite(result.fun) else np.nan
    fitted = Fit(result.x, value, result.nit, float(np.abs(result.jac).max()))
    # Beside a large shock, rounding stops the search on a sharp peak. What matters is how many standard errors are left.
    if likelihood.model.history and fitted.tolerance < fitted.largest_gradient < _STEEPEST_PEAK:
        left = covariance_factor(likelihood, result.x) @ result.jac
        return Fit(result.x, value, result.nit, float(np.abs(left).max()), _STANDARD_ERRORS_LEFT)
    return fitted


def covariance_factor(likelihood: Likelihood, vector: Floats) -> Floats:
    """A square root of the inverse curvature. Standard deviations are signed, so one at zero is no boundary."""
    step = 1e-4
    at_optimum = _cost(vector, likelihood)[1]
    curvature = (
        np.array([_cost(vector + step * unit, likelihood)[1] - at_optimum for unit in np.eye(len(vector))]) / step
    )
    if likelihood.model.history:
        noise = [at for (kind, _, _), at in likelihood.model.positions.items() if kind == "sampling"]
        curvature[noise, noise] = np.maximum(curvature[noise, noise], _WEAKEST_NOISE_CURVATURE)
    sizes, directions = np.linalg.eigh((curvature + curvature.T) / 2)
    return directions / np.sqrt(np.maximum(sizes, _WEAKEST_CURVATURE)) @ directions.T


def paths(
    likelihood: Likelihood, vector: Floats, factor: Floats | None, draws: int, random: np.random.Generator
) -> Floats:
    """[group, month, draw] of the log signal. With no factor, the parameters are taken as known."""
    if factor is None:
        return likelihood.signals(vector, draws, random)
    shifts = random.normal(size=(-(-draws // (2 * PATHS_PER_PARAMETER_DRAW)), len(vector))) @ factor
    # Opposite pairs keep so few parameter draws centred on the estimate.
    batches = [likelihood.signals(vector + shift, PATHS_PER_PARAMETER_DRAW, random) for shift in (*shifts, *-shifts)]
    drawn = np.stack(batches, axis=3).reshape(*batches[0].shape[:2], -1)[..., :draws]
    if (model := likelihood.model).history:
        is_unseen = np.isnan(model.logs[:, model.groups]).T[..., None]
        drawn += (WIDENING - 1) * is_unseen * (drawn - likelihood.signals(vector))
    return drawn
