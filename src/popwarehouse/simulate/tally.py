"""Counting events into a full grid."""

from collections.abc import Mapping
from typing import Any

import pandas as pd


def tally(events: pd.DataFrame, axes: Mapping[str, Any], name: str) -> pd.DataFrame:
    """One row for every combination of the axes' values, zeros included."""
    grid = pd.MultiIndex.from_product([list(values) for values in axes.values()], names=list(axes))
    counts = events.groupby(list(axes)).size()
    counts.index = pd.MultiIndex.from_frame(counts.index.to_frame())
    return counts.reindex(grid, fill_value=0).astype("Int64").rename(name).reset_index()
