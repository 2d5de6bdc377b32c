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
COLUMNS |= {"basis": "str", "status": "str"}
_STATUSES = ("provisional", None, "assumed")
"""From firmest to weakest. None is left for SQL to decide, by how far the other data reach."""
ROUNDING = 0.005
"""The share by which totals that overlap may disagree."""


def quarter_table(controls: pd.DataFrame) -> pd.DataFrame:
    """Each quarter that a run touches. `profile` has the four calendar quarters' shares of the year.

    Each `basis` is fitted alone, and the user's wins in the months that it covers. A quarter's `status` is that of its
    weakest month, and a month that no run covers is assumed.
    """
    parts = []
    for key, runs in controls.assign(**{name: controls.get(name) for name in ("basis", "status")}).groupby(SERIES):
        try:
            months = pd.concat([_months(alike) for _, alike in runs.groupby("basis", dropna=False)])
        except MethodError as error:
            parts.append(pd.DataFrame({"problem": [str(error)]}))
            continue
        months = months.assign(is_users=months["basis"] != "official_migration")
        months = months.sort_values(["is_covered", "is_users"]).drop_duplicates("month", keep="last")
        months = months.sort_values("month").assign(quarter_end=lambda rows: rows["month"] // 3)
        quarters = months.groupby("quarter_end", as_index=False).agg(
            people=("people", "sum"),
            basis=("basis", "min"),
            weakness=("weakness", "max"),
            is_used=("is_covered", "any"),
        )
        quarters = quarters[quarters["is_used"]]
        ends = [pd.Timestamp(at // 4, at % 4 * 3 + 3, 1) + pd.offsets.MonthEnd() for at in quarters["quarter_end"]]
        statuses = [_STATUSES[weakness] for weakness in quarters["weakness"]]
        parts.append(quarters.assign(quarter_end=ends, status=statuses, **dict(zip(SERIES, key, strict=True))))
    return stack(parts, COLUMNS)


def _months(runs: pd.DataFrame) -> pd.DataFrame:
    """Every month of the quarters from the first run to the last."""
    first, last = (runs[name].dt.year * 12 + runs[name].dt.month - 1 for name in ("first_month", "last_month"))
    months = np.arange(first.min() // 3 * 3, last.max() // 3 * 3 + 3)
    covers = (months >= first.to_numpy()[:, None]) & (months <= last.to_numpy()[:, None])
    seasons = np.maximum(np.array(runs["profile"].iloc[0], float), 1e-6)[months % 12 // 3]
    weakness = np.array([_STATUSES.index(None if pd.isna(status) else status) for status in runs["status"]])
    return pd.DataFrame(
        {
            "month": months,
            "people": seasons * _levels(covers * seasons, runs),
            "is_covered": covers.any(axis=0),
            # One measured run is enough for a month.
            "weakness": np.where(covers, weakness[:, None], _STATUSES.index("assumed")).min(axis=0),
            "basis": runs["basis"].iloc[0],
        }
    )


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
