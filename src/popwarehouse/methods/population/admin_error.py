"""Intervals for an admin-based population, from how it differed from a census in similar areas."""

import numpy as np
import pandas as pd
from scipy.optimize import nnls
from sklearn.cluster import AgglomerativeClustering
from statsmodels.gam.api import BSplines

from popwarehouse.methods.frames import Floats, stack
from popwarehouse.methods.streams import stream

RESAMPLES, LOWER_RANK, UPPER_RANK = 1_000, 26, 975
FEWEST_AREAS_PER_CLUSTER = 4
FEWEST_AGES = 20
FEWEST_RESIDUALS = 200
"""Residuals are pooled over neighbouring ages until there are this many, or the tails could not be told."""
COLUMNS = {"area_code": "str", "sex": "str", "age": "int32", "cluster": "int32", "problem": "str"}
COLUMNS |= dict.fromkeys(("log_ratio", "log_below", "log_above"), "float64")
_KNOTS = (3, 10, 15, 18, 20, 22, 25, 30, 40, 50, 60, 70, 80)
_PENALTIES = 10.0 ** np.arange(-1, 7)


def clusters_of(profiles: Floats, wanted: int) -> Floats:
    """Ward's method on each area's shares by age and sex, with as many clusters as leaves none too small."""
    for count in range(min(wanted, len(profiles) // FEWEST_AREAS_PER_CLUSTER), 1, -1):
        labels = AgglomerativeClustering(count).fit_predict(np.sqrt(profiles / profiles.sum(axis=1, keepdims=True)))
        if np.bincount(labels).min() >= FEWEST_AREAS_PER_CLUSTER:
            return labels
    return np.zeros(len(profiles))


def smooth_over_age(ratios: Floats, weights: Floats) -> Floats:
    """A penalised spline through [area, age], with its smoothness chosen by generalised cross-validation."""
    ages = np.arange(ratios.shape[1], dtype=float)
    knots = [knot for knot in _KNOTS if knot < ages[-2]]
    spline = BSplines(
        ages[:, None], df=[len(knots) + 4], degree=[3], include_intercept=True, knot_kwds=[{"knots": knots}]
    )
    weights = weights / weights.mean()
    gram, moments = (
        (spline.basis.T * weights.sum(axis=0)) @ spline.basis,
        spline.basis.T @ (weights * ratios).sum(axis=0),
    )
    fits = []
    for penalty in _PENALTIES:
        inverse = np.linalg.inv(gram + penalty * spline.penalty_matrices[0])
        curve = spline.basis @ inverse @ moments
        fits.append(((weights * (ratios - curve) ** 2).sum() / (ratios.size - np.trace(inverse @ gram)) ** 2, curve))
    return min(fits, key=lambda fit: fit[0])[1]


def ratio_table(cells: pd.DataFrame, clusters: int, seed: int) -> pd.DataFrame:
    """From the census year's cells, sorted by area, sex and age: the log of census over admin, and its bounds."""
    if cells.empty or cells["age"].max() < FEWEST_AGES:
        problem = f"admin_population: expected single years of age to at least {FEWEST_AGES}"
        return stack([pd.DataFrame({"problem": [problem], "age": 0, "cluster": 0})] if len(cells) else [], COLUMNS)
    shape = (cells["area_code"].nunique(), 2, -1)
    # Half a person keeps an empty cell's logarithm finite.
    admin, census = (cells[name].to_numpy(float).reshape(shape) + 0.5 for name in ("population", "census_population"))
    ratios, labels = np.log(census / admin), clusters_of(admin.reshape(len(admin), -1), clusters)
    curves, below, above = np.zeros((3, *admin.shape))
    for cluster in np.unique(labels):
        members = labels == cluster
        for sex in range(2):
            sizes, random = admin[members, sex], stream(seed, "admin ratio", int(cluster), sex)
            roots = np.sqrt(sizes)
            curves[members, sex] = smooth_over_age(ratios[members, sex], roots)
            residuals = ratios[members, sex] - curves[members, sex]
            # Small cells are noisier, so residuals are put on one scale before they are shared.
            terms = np.stack([np.ones_like(sizes), 1 / sizes], axis=2)
            spread = nnls((terms * roots[..., None]).reshape(-1, 2), (residuals**2 * roots).ravel())[0]
            scales = np.sqrt(terms @ spread) + 1e-12
            reach = FEWEST_RESIDUALS // (2 * int(members.sum()))
            for age in range(sizes.shape[1]):
                pool = (residuals / scales)[:, max(age - reach, 0) : age + reach + 1].ravel()
                ranked = np.sort(random.choice(pool, RESAMPLES))
                below[members, sex, age], above[members, sex, age] = np.outer(
                    ranked[[LOWER_RANK - 1, UPPER_RANK - 1]], scales[:, age]
                )
    figures = {"log_ratio": curves.ravel(), "log_below": below.ravel(), "log_above": above.ravel()}
    return stack([cells.assign(cluster=labels.repeat(admin[0].size) + 1, **figures)], COLUMNS)
