"""One demographic account from noisy stocks and flows, by weighted least squares within each cohort.

The unknowns are a cohort's first stock and its moves in and out. Every later stock is defined from them and from the
fixed births and deaths, so the accounting identity cannot fail. Cohorts that end in the open age group are solved as one.
"""

import numpy as np
import pandas as pd
from scipy.linalg import block_diag
from scipy.optimize import nnls

from popwarehouse.methods.frames import Floats, MethodError, stack

MEASURES = ("population", "in", "out")
COLUMNS = {"area_code": "str", "sex": "str", "year": "int32", "age": "int32", "problem": "str"}
COLUMNS |= dict.fromkeys(("closing_population", "standard_error", "moves_in", "moves_out"), "float64")


def account_table(cells: pd.DataFrame) -> pd.DataFrame:
    """From a full grid sorted by area, sex, year and age, with each measure's pooled figure and precision."""
    if cells.empty:
        return stack([], COLUMNS)
    shape = (-1, cells["year"].nunique(), cells["age"].nunique())

    def grid(*names: str) -> Floats:
        return np.stack([cells[name].to_numpy(float, na_value=0).reshape(shape) for name in names], axis=1)

    try:
        fitted, errors = reconcile(
            grid(*(f"{name}_figure" for name in MEASURES)),
            grid(*(f"{name}_precision" for name in MEASURES)),
            grid("natural_change")[:, 0],
        )
    except MethodError as error:
        return stack([pd.DataFrame({"problem": [f"account_stocks: {error}"], "year": 0, "age": 0})], COLUMNS)
    figures = {name: fitted[:, at].ravel() for at, name in enumerate(("closing_population", "moves_in", "moves_out"))}
    return stack([cells.assign(**figures, standard_error=errors[:, 0].ravel())], COLUMNS)


def reconcile(figures: Floats, precisions: Floats, natural_change: Floats) -> tuple[Floats, Floats]:
    """Estimates and standard errors, as [series, measure, year, age]. The first year has a stock and no flows."""
    _, _, years, ages = figures.shape
    year, age = np.indices((years, ages))
    final_age = np.minimum(age + years - 1 - year, ages - 1)
    fitted, errors = np.zeros((2, *figures.shape))
    for cohort in range(ages):
        at = np.nonzero(final_age == cohort)
        # Which cells' people are in each cell, having aged into it.
        carried = (at[0][:, None] >= at[0]) & (np.minimum(at[1] + at[0][:, None] - at[0], ages - 1) == at[1][:, None])
        is_first, own = at[0] == 0, np.eye(len(at[0]))
        # Each is [cell, unknown].
        first, moves_in, moves_out = np.split(block_diag(own[:, is_first], own[:, ~is_first], own[:, ~is_first]), 3)
        design = np.vstack([carried @ (first + moves_in - moves_out), moves_in, moves_out])
        offset = np.pad(natural_change[:, at[0], at[1]] @ carried.T, ((0, 0), (0, 2 * len(own))))
        observed, weights = (part[:, :, at[0], at[1]].reshape(len(part), -1) for part in (figures, precisions))
        if np.linalg.matrix_rank(design[weights[0] > 0]) < design.shape[1]:
            raise MethodError(
                "expected a source for the year in which the flows start, to tell the oldest cohorts apart"
            )
        estimates, variances = _least_squares(design, offset, observed, weights)
        fitted[:, :, at[0], at[1]], errors[:, :, at[0], at[1]] = (
            part.reshape(len(part), 3, -1) for part in (estimates, np.sqrt(variances))
        )
    return fitted, errors


def _least_squares(design: Floats, offset: Floats, observed: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Each series' fitted cells, none below zero, and their variances."""
    weighted = design.T * weights[:, None, :]
    # Fitted cells are the unconstrained fit plus `spread` times a vector whose squared length is the extra misfit.
    spread = design @ np.linalg.inv(np.linalg.cholesky(weighted @ design)).transpose(0, 2, 1)
    fitted = offset + (spread @ (spread.transpose(0, 2, 1) @ (weights * (observed - offset))[..., None]))[..., 0]
    for series in np.flatnonzero((fitted < -1e-11).any(axis=1)):
        # The shortest such vector that lifts every cell to zero, by Lawson and Hanson's least distance programming.
        system, target = np.vstack([spread[series].T, -fitted[series]]), np.eye(design.shape[1] + 1)[-1]
        residual = system @ nnls(system, target, maxiter=50 * len(design))[0] - target
        fitted[series] -= spread[series] @ residual[:-1] / residual[-1]
    return np.maximum(fitted, 0), (spread**2).sum(axis=2)
