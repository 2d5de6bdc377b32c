"""Fitting the sizes of a projection's errors, which the seeds projection_errors and fitted_constants hold."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.optimize import minimize

from benchmarks.refit import Fits
from harness import REAL_FILES
from harness import projections as trials

EARLY_BASES = range(2005, 2011)
"""Later base years are kept for testing the intervals."""
KNOTS = (0, 5, 16, 25, 35, 50, 65, 75, 85)
BANDS = [(0, 90), (0, 4), (5, 10), (11, 15), (0, 15), (16, 24), (25, 34), (35, 49), (50, 64), (16, 64), (65, 74)]
BANDS += [(65, 90), (75, 84), (85, 90), (20, 24), (40, 44), (70, 74)]
POWERS = ("error_horizon_power", "error_size_power", "error_width_power")
_AGES = np.arange(91)
_KNOT_OF = np.searchsorted(KNOTS, _AGES, "right") - 1


def _by_area(people: pd.Series, regions: Mapping[str, str]) -> NDArray[np.float64]:
    """Persons by age, for each authority and then each region."""
    table = people.groupby(["area_code", "age"]).sum().unstack()
    return np.vstack([table.to_numpy(), table.groupby(regions).sum().to_numpy()])


def fit(projected: Mapping[int, pd.Series], outcomes: pd.Series, regions: Mapping[str, str]) -> Fits:
    """The 95% quantile of the relative error, by quantile regression on its log. `projected` is by base year."""
    mixes, terms, misses, weights = [], [], [], []
    for base, cells in projected.items():
        size = _by_area(outcomes[base], regions).sum(axis=1)
        for year in sorted(set(cells.index.levels[0]) - {base}):
            estimate, truth = _by_area(cells[year], regions), _by_area(outcomes[year], regions)
            kinds = np.eye(2 * len(KNOTS))[_KNOT_OF + len(KNOTS) * (year - base > _AGES)]
            for first, last in BANDS:
                ages = slice(first, last + 1)
                people = estimate[:, ages].sum(axis=1)
                mixes.append(estimate[:, ages] @ kinds[ages] / people[:, None])
                scales = np.broadcast_arrays(year - base, 150_000 / size, 5 / (last - first + 1))
                terms.append(np.log(np.column_stack(scales)))
                misses.append(np.abs(truth[:, ages].sum(axis=1) / people - 1))
                # Totals are quoted most, and regions are few.
                weights.append(np.where(size > 2e6, 5, 1) * (5 if (first, last) == BANDS[0] else 1))
    mix, term, weight = np.vstack(mixes), np.vstack(terms), np.concatenate(weights)
    miss = np.log(np.concatenate(misses) + 1e-9)

    def widths(values: NDArray[np.float64]) -> NDArray[np.float64]:
        by_knot = np.exp(values[4:])
        return np.log(mix @ np.concatenate([by_knot, np.exp(values[3]) * by_knot])) + term @ values[:3]

    def loss(values: NDArray[np.float64]) -> float:
        excess = miss - widths(values)
        return float(np.average(np.maximum(0.95 * excess, -0.05 * excess), weights=weight))

    values = minimize(loss, [0.8, 0.15, 0.2, 0.3, *[-4.0] * len(KNOTS)], method="L-BFGS-B").x
    found = dict(zip(POWERS, values[:3], strict=True)) | {"unborn_error": np.exp(values[3])}
    found["error_80_over_95"] = np.exp(np.quantile(miss - widths(values), 0.8))
    return found | {"projection_errors": pd.DataFrame({"age_from": KNOTS, "relative_error": np.exp(values[4:])})}


def refit() -> Fits:
    lookup = pd.read_csv(next((REAL_FILES / "population").glob("Local_Authority_District_to_Region*")))
    regions = dict(zip(lookup.iloc[:, 0], lookup.iloc[:, 2], strict=True))
    return fit({base: trials.cells(trials.from_base(base)) for base in EARLY_BASES}, trials.outcomes(), regions)
