"""The tables that methods return."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class MethodError(Exception):
    """The data do not allow a fit. The message says which data, and what to do.

    Methods return it in a `problem` column and SQL raises it, because dbt prints a traceback for a Python error.
    """


def stack(parts: Iterable[pd.DataFrame], columns: Mapping[str, str]) -> pd.DataFrame:
    """The parts as one frame, which has its columns and types even when there are none."""
    frames = [part.reindex(columns=list(columns)) for part in parts]
    return (pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=list(columns))).astype(columns)


def long_draws(values: Floats, axis: str, labels: pd.Series | pd.Index, name: str) -> pd.DataFrame:
    """[draw, label] values as rows. Draw 0 is the point estimate."""
    draws, width = values.shape
    return pd.DataFrame({"draw": np.arange(draws).repeat(width), axis: np.tile(labels, draws), name: values.ravel()})
