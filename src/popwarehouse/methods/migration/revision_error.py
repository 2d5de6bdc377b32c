"""Draws of the revisions that a publisher's recent months have yet to go through."""

import numpy as np
import pandas as pd

from popwarehouse.methods.frames import long_draws, stack
from popwarehouse.methods.streams import stream

_SERIES = ["nationality", "direction"]
_TYPES = {"nationality": "str", "direction": "str", "month": "datetime64[s]", "draw": "int32", "factor": "float64"}


def revision_draws(errors: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """Log-normal factors, which are 1 in draw 0. A series' months share a part of their revision."""
    parts = []
    for (nationality, direction), rows in errors.sort_values("period_end").groupby(_SERIES):
        normal = stream(seed, "revisions", nationality, direction).normal(size=(1 + len(rows), draws)).T
        shared = rows["correlation"].to_numpy()
        logs = rows["revision_error"].to_numpy() * (
            np.sqrt(shared) * normal[:, :1] + np.sqrt(1 - shared) * normal[:, 1:]
        )
        months = rows["period_end"].dt.to_period("M").dt.start_time
        factors = long_draws(np.exp(np.vstack([np.zeros(len(rows)), logs])), "month", months, "factor")
        parts.append(factors.assign(nationality=nationality, direction=direction))
    return stack(parts, _TYPES)


def revised(draws: pd.DataFrame, column: str, factors: pd.DataFrame) -> pd.DataFrame:
    """Draws of figures that rest on those months. A later month starts from the last, and so shares its revision."""
    if factors.empty:
        return draws
    key = [*_SERIES, "month", "draw"]
    ends = factors.groupby(_SERIES)["month"].max().rename("last_month")
    wanted = draws[key].join(ends, on=_SERIES)
    wanted["month"] = wanted["month"].mask(wanted["month"] > wanted["last_month"], wanted["last_month"])
    return draws.assign(**{column: draws[column] * wanted.merge(factors, "left", key)["factor"].fillna(1).to_numpy()})
