"""Totals for runs of months, which may overlap, turned into quarters that honour them all.

The months follow the seasonal profile times a level that changes as little as it can, as in Denton's proportional method.
"""

import numpy as np
import pandas as pd
from scipy.linalg import null_space
from scipy.optimize import lsq_linear

from popwarehouse.methods.frames import Floats, MethodError, stack

SERIES = ["area_code", "component", "direction"]
COLUMNS = dict.fromkeys(SERIES, "str") | {"quarter_end": "datetime64[s]", "people": "float64", "problem": "str"}
ROUNDING = 0.005
"""The share by which totals that overlap may disagree."""


def quarter_table(controls: pd.DataFrame) -> pd.DataFrame:
    """Each quarter that a run touches. `profile` has the four calendar quarters' shares of the year."""
    parts = []
    for key, runs in controls.groupby(SERIES):
        first, last = (runs[name].dt.year * 12 + runs[name].dt.month - 1 for name in ("first_month", "last_month"))
        months = np.arange(first.min() // 3 * 3, last.max() // 3 * 3 + 3)
        covers = (months >= first.to_numpy()[:, None]) & (months <= last.to_numpy()[:, None])
        seasons = np.maximum(np.array(runs["profile"].iloc[0], float), 1e-6)[months % 12 // 3]
        try:
            people = seasons * _levels(covers * seasons, runs)
        except MethodError as error:
            parts.append(pd.DataFrame({"problem": [str(error)]}))
            continue
        ends = [pd.Timestamp(month // 12, month % 12 + 1, 1) + pd.offsets.MonthEnd() for month in months[2::3]]
        quarters = pd.DataFrame({"quarter_end": ends, "people": people.reshape(-1, 3).sum(axis=1)})
        parts.append(
            quarters[covers.any(axis=0).reshape(-1, 3).any(axis=1)].assign(**dict(zip(SERIES, key, strict=True)))
        )
    return stack(parts, COLUMNS)


def _levels(sums: Floats, runs: pd.DataFrame) -> Floats:
    totals, steps = runs["count"].to_numpy(float), np.diff(np.eye(sums.shape[1]), axis=0)
    levels, free = np.linalg.lstsq(sums, totals)[0], null_space(sums)
    if free.size:
        levels -= free @ np.linalg.lstsq(steps @ free, steps @ levels)[0]
    if levels.min() < 0:
        heavy = 1e5
        levels = lsq_linear(
            np.vstack([heavy * sums, steps]), np.r_[heavy * totals, np.zeros(len(steps))], (0, np.inf), "bvls"
        ).x
    if (misses := np.abs(sums @ levels - totals) - ROUNDING * totals - 0.5).max() > 0:
        worst = runs.iloc[int(misses.argmax())]
        raise MethodError(
            f"{worst['source_file']}, line {worst['source_line']}: this total cannot hold together with the others that overlap it"
        )
    return np.maximum(levels, 0)
