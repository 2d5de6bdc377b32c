"""What a sample of travellers says about long-term migrants."""

import numpy as np
import pandas as pd

from popwarehouse.simulate import migrants
from popwarehouse.simulate.country import AREA_CODES, stream
from popwarehouse.simulate.rapid import YEARS
from popwarehouse.simulate.tally import tally

RELATIVE_ERROR = {"british": 0.25, "eu": 0.22, "non_eu": 0.14}
YEAR_WITHOUT_AGES = 2021
_DIRECTIONS = {"direction": ["in", "out"]}


def observe(people: pd.DataFrame, seed: int) -> dict[str, pd.DataFrame]:
    random = stream(seed, "survey of migrants")

    def sampled(truth: pd.Series, error: pd.Series | float) -> pd.Series:
        shape = 1 / np.square(error)
        return (truth.astype(float).clip(lower=1) * random.gamma(shape, 1 / shape, len(truth))).round(2)

    months = migrants.true_months(people)
    error = months["nationality"].map(RELATIVE_ERROR)
    months["estimate"] = sampled(months.pop("people"), error)
    months["standard_error"] = (months["estimate"] * error).round(2)

    moves = migrants.flows(people)
    foreign = moves.assign(tax_year_ending=migrants.tax_years(moves["day"])).query("nationality != 'british'")
    axes = {"tax_year_ending": YEARS[YEARS != YEAR_WITHOUT_AGES], **_DIRECTIONS}
    ages = tally(foreign, axes, "adults")
    for name, rows, relative in (("children", foreign["age"] < 16, 0.15), ("adults", foreign["age"] >= 16, 0.04)):
        ages[name] = sampled(tally(foreign[rows], axes, name)[name], relative).clip(lower=1)
        ages[f"{name}_standard_error"] = (ages[name] * relative).round(2)
    return {"ips_monthly": months, "ips_ages": ages, "migration_margins": _margins(moves)}


def _margins(moves: pd.DataFrame) -> pd.DataFrame:
    bands = sorted([*range(0, 70, 5), 16])
    moves = moves.assign(age_from=np.array(bands)[np.searchsorted(bands, moves["age"].clip(lower=0), side="right") - 1])
    margins: list[dict[str, object]] = [
        {"reason": ["family", "study", "work"]},
        {"sex": ["female", "male"], "age_from": bands},
        {"area_code": AREA_CODES},
    ]
    table = pd.concat([tally(moves, {**_DIRECTIONS, **margin}, "people") for margin in margins], ignore_index=True)
    return table.astype({"age_from": "Int64"})
