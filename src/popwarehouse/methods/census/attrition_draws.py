"""A parametric bootstrap of a longitudinal study: other samples that could have had the same entries and exits."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy.stats import binom

from popwarehouse.methods.streams import stream

_TYPES = {"run": "int64", "census_year": "int64", "sex": "str", "age_from": "int64"} | dict.fromkeys(
    ("found", "continuing_rate", "immigrant_rate", "birth_rate"), "float64"
)


def _binomial(random: np.random.Generator, trials: ArrayLike, chance: float, draws: int) -> NDArray[np.int64]:
    """By inversion, so that one more member moves each draw a little. NumPy's own method would shuffle them all."""
    return np.asarray(binom.ppf(1 - random.random(draws), trials, chance), dtype=np.int64)


def draw_studies(cells: pd.DataFrame, interval: int, draws: int, seed: int) -> pd.DataFrame:
    """Each draw's members found, and the base rates that it would have measured. `cells` is in order of census.

    A draw follows its cohorts through every decade, so chance losses carry forward as they do in the study.
    """
    linked: dict[tuple[int, str, int], NDArray[np.int64]] = {}
    base_rates: dict[tuple[str, int], dict[str, NDArray[np.float64]]] = {}
    tables, top_age = [], cells["age_from"].max()
    for cell in cells.itertuples():
        random = stream(seed, "attrition", cell.census_year, cell.sex, cell.age_from)
        carried = linked.get((cell.census_year, cell.sex, cell.age_from), cell.opening_members if cell.is_base else 0)
        pools = {
            "continuing_rate": carried - cell.continuing_exits + cell.first_found_at_risk,
            "immigrant_rate": cell.immigrants_at_risk,
            "birth_rate": cell.births_at_risk,
        }
        members, measured = np.zeros(draws, dtype=np.int64), {}
        for rate, pool in pools.items():
            at_risk = np.maximum(np.rint(pool), 0).astype(np.int64)
            lost = _binomial(random, at_risk, np.nan_to_num(getattr(cell, rate)), draws)
            members, measured[rate] = members + at_risk - lost, lost / np.maximum(at_risk, 1)
        rates = base_rates.setdefault((cell.sex, cell.age_from), measured)
        successor = (cell.census_year + interval, cell.sex, min(cell.age_from + interval, top_age))
        linked[successor] = linked.get(successor, 0) + members
        # An implied response can pass 1, but a chance cannot.
        response = np.nan_to_num(cell.implied_response_rate)
        found = _binomial(random, members, min(response, 1), draws) * max(response, 1)
        key = {"run": np.arange(draws), "census_year": cell.census_year, "sex": cell.sex, "age_from": cell.age_from}
        tables.append(pd.DataFrame(key | {"found": found} | rates))
    return (pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=list(_TYPES))).astype(_TYPES)
