"""The lasting part of a year's age and sex correction factors, by empirical Bayes.

An area's log factors are modelled as a curve over age, plus a difference between the sexes, plus a departure at single
ages that all areas share, plus noise whose variance falls with the size of the cell. How curves vary between areas, and
how noisy each age is, are estimated from the same year's factors by the EM algorithm. Nothing is tuned to an outcome.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy import sparse

from popwarehouse.methods.frames import Floats

# Moves to and from university change sharply from one year of age to the next, so those ages get a knot each.
CURVE_KNOTS = (0, 1, 5, 10, *range(15, 25), *range(25, 125, 5))
SEX_KNOTS = (0, 10, *range(16, 24), 26, *range(30, 125, 10))
ITERATIONS = 15
PRIOR_WEIGHT = 10
"""Pseudo-observations that steady each variance when there are few areas."""
_SMALLEST_VARIANCE = 1e-10
_AREAS_AT_ONCE = 200


def smooth_table(cells: pd.DataFrame, progress: Callable[[str], None] = lambda _: None) -> pd.DataFrame:
    """Smooth a frame of factors, sorted by year, source, area_code, sex and age. Each year and source is one fit."""
    smoothed = cells[["year", "source", "area_code", "sex", "age"]].assign(correction=1.0)
    for (year, _), fit in cells.groupby(["year", "source"]):
        shape = (fit["area_code"].nunique(), 2, -1)
        progress(f"Smoothing the mid-{year} age corrections of {shape[0]:,} areas")
        factors, sizes = (fit[name].to_numpy(float).reshape(shape) for name in ("correction", "cell_size"))
        smoothed.loc[fit.index, "correction"] = smooth_factors(factors, sizes).ravel()
    return smoothed


def _hat_functions(knots: tuple[int, ...], ages: int) -> Floats:
    """[age, knot] weights of linear interpolation."""
    used = sorted({age for age in knots if age < ages} | {ages - 1})
    return np.column_stack([np.interp(np.arange(ages), used, unit) for unit in np.eye(len(used))])


def smooth_factors(factors: Floats, sizes: Floats) -> Floats:
    """Posterior factors from observed ones, both [area, sex, age]. A cell of size 0 carries no information."""
    if not sizes.any():
        return np.ones_like(factors)
    areas, _, ages = factors.shape
    # The open-ended top age is unlike its neighbour, so the age below it has a knot too.
    curve, contrast = _hat_functions((*CURVE_KNOTS, max(ages - 2, 0)), ages), _hat_functions(SEX_KNOTS, ages)
    basis = np.block([[curve, -contrast / 2], [curve, contrast / 2]])
    observed, size = np.log(factors).reshape(areas, -1), sizes.reshape(areas, -1)
    informative = size > 0

    curve_covariance = np.eye(basis.shape[1]) * 0.05**2
    shared, shared_variance = np.zeros(2 * ages), 0.005**2
    age_noise, area_noise = np.full(2 * ages, 0.1), np.ones((areas, 1))
    coefficients, spread = np.empty((areas, basis.shape[1])), np.empty_like(observed)
    # A cell lies between two knots of each kind, so nearly all of its products of knots are zero.
    products = sparse.csr_array(np.einsum("ci,cj->cij", basis, basis).reshape(len(basis), -1))
    for _ in range(ITERATIONS):
        precision = size / (age_noise * area_noise)
        curve_precision, all_uncertainty = np.linalg.inv(curve_covariance), np.zeros_like(curve_covariance)
        for first in range(0, areas, _AREAS_AT_ONCE):
            batch = slice(first, first + _AREAS_AT_ONCE)
            uncertainty = np.linalg.inv(
                (precision[batch] @ products).reshape(-1, *curve_precision.shape) + curve_precision
            )
            evidence = (precision[batch] * (observed[batch] - shared)) @ basis
            coefficients[batch] = np.einsum("aij,aj->ai", uncertainty, evidence)
            spread[batch] = uncertainty.reshape(len(uncertainty), -1) @ products.T
            all_uncertainty += uncertainty.sum(axis=0)
        residual = observed - coefficients @ basis.T
        shared_uncertainty = 1 / (precision.sum(axis=0) + 1 / shared_variance)
        shared = shared_uncertainty * (precision * residual).sum(axis=0)

        shared_variance = max(np.mean(shared**2 + shared_uncertainty), _SMALLEST_VARIANCE)
        scatter = coefficients.T @ coefficients + all_uncertainty
        prior = np.diag(PRIOR_WEIGHT * np.diag(scatter) / areas + _SMALLEST_VARIANCE)
        curve_covariance = (scatter + prior) / (areas + PRIOR_WEIGHT)
        squares = size * ((residual - shared) ** 2 + spread + shared_uncertainty)
        by_age = (squares / area_noise).reshape(-1, ages).sum(axis=0)
        cells_by_age = informative.reshape(-1, ages).sum(axis=0)
        pooled = by_age.sum() / cells_by_age.sum()
        age_noise = np.tile((by_age + PRIOR_WEIGHT * pooled) / (cells_by_age + PRIOR_WEIGHT), 2) + _SMALLEST_VARIANCE
        by_area = (squares / age_noise).sum(axis=1, keepdims=True)
        area_noise = (by_area + PRIOR_WEIGHT) / (informative.sum(axis=1, keepdims=True) + PRIOR_WEIGHT)
    return np.exp(shared + coefficients @ basis.T).reshape(factors.shape)
