"""Intervals for periods, totals and net. Each draw is summed first, because bounds do not add up."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import sparse

from popwarehouse.methods.frames import Floats, stack

FIGURE = {"period_type": "str", "period_end": "datetime64[s]", "direction": "str", "nationality": "str"}
INTERVAL = {"lower_95": "float64", "upper_95": "float64", "standard_error": "float64"}


def summing_matrix(members: pd.DataFrame, cells: pd.DataFrame) -> tuple[pd.DataFrame, sparse.csr_array]:
    """The figures, and the signs with which each one takes the cells (month, direction and nationality)."""
    figures = members.groupby(list(FIGURE))
    parts = pd.MultiIndex.from_frame(members[["month", "part_direction", "part_nationality"]])
    columns = pd.MultiIndex.from_frame(cells[["month", "direction", "nationality"]]).get_indexer(parts)
    matrix = sparse.csr_array(
        (members["sign"].to_numpy(float), (figures.ngroup(), columns)), (figures.ngroups, len(cells))
    )
    return figures.size().index.to_frame(index=False), matrix


def intervals(sums: Floats) -> dict[str, Floats]:
    """From [figure, draw]. A missing draw leaves its figure without an interval."""
    lower, upper = np.quantile(sums, [0.025, 0.975], axis=1)
    return {"lower_95": lower, "upper_95": upper, "standard_error": sums.std(axis=1, ddof=1)}


def summarise(members: pd.DataFrame, draws: pd.DataFrame, steps: Sequence[str] = ()) -> pd.DataFrame:
    """Each figure's interval, and each step's share of its variance. The draws are sorted by cell, then by draw."""
    columns = FIGURE | INTERVAL | {f"{step}_share": "float64" for step in steps}
    if members.empty:
        return stack([], columns)
    count = draws["draw"].nunique()
    figures, matrix = summing_matrix(members, draws.iloc[::count])

    def summed(name: str) -> Floats:
        return matrix @ draws[name].to_numpy(float, na_value=np.nan).reshape(-1, count)

    sums = summed("estimate")
    centred = sums - sums.mean(axis=1, keepdims=True)
    squares = (centred**2).sum(axis=1)
    squares[squares < 1e-9] = np.nan
    # The steps add up to the estimate, so their covariances with it add up to its variance.
    shares = {}
    for step in steps:
        part = summed(step)
        shares[f"{step}_share"] = ((part - part[:, :1]) * centred).sum(axis=1) / squares
    return stack([figures.assign(**intervals(sums), **shares)], columns)
