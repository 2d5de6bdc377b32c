"""Draws of a survey's sampling error."""

import numpy as np
import pandas as pd

from popwarehouse.methods.frames import Floats, long_draws, stack
from popwarehouse.methods.streams import stream

MONTH_DRAWS = {"nationality": "str", "direction": "str", "month": "datetime64[s]", "draw": "int32", "people": "float64"}


def month_draws(people: Floats, months: pd.DataFrame) -> pd.DataFrame:
    """[draw, month] of one nationality and direction, labelled as its `months` are."""
    return long_draws(people, "month", months["month"], "people").assign(**months.iloc[0][["nationality", "direction"]])


def with_sampling_error(estimates: Floats, errors: Floats, draws: int, random: np.random.Generator) -> Floats:
    """[draw, month], with the estimates as draw 0. Log-normal, so never negative, with the stated mean and error."""
    variance = np.log1p((errors / np.where(estimates > 0, estimates, np.inf)) ** 2)
    factors = np.exp(np.sqrt(variance) * random.normal(size=(len(estimates), draws)).T - variance / 2)
    return np.vstack([estimates, estimates * factors])


def survey_draws(months: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """A month with no standard error has null draws, so that no interval pretends it is exact."""
    parts = []
    for (nationality, direction), rows in months.groupby(["nationality", "direction"]):
        estimates, errors = (rows[name].to_numpy(float, na_value=np.nan) for name in ("estimate", "standard_error"))
        values = with_sampling_error(estimates, errors, draws, stream(seed, "survey", nationality, direction))
        parts.append(month_draws(values, rows))
    return stack(parts, MONTH_DRAWS)
