"""The errors of age groups, on the 2021 census and on the editions before it."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.bench_intervals import outcomes
from benchmarks.refit import Fits
from harness.editions import run_trial
from popwarehouse.fitted import fitted
from popwarehouse.runtime.project import read_seed


def _ratios(totals: pd.DataFrame, cells: pd.DataFrame, kind: str) -> np.ndarray:
    """For each sex and age group, the smallest multiple of its area's error with which 95% of authorities are held."""
    widths = totals.assign(width=totals["half"] / totals["population"], everyone=totals["population"])
    rows = cells[cells["is_lowest_area"]].merge(widths[["year", "area_code", "width", "everyone"]])
    of_area = (rows["width"] * rows["population"]) ** 2
    own = (rows["miss"] ** 2 - of_area) / (1 - rows["population"] / rows["everyone"])
    needed = ((own - (1.96 * fitted(f"{kind}_age_chance")) ** 2 * rows["population"]) / of_area).clip(lower=0)
    return np.sqrt(needed.groupby([rows["sex"], rows["age_from"]]).quantile(0.95)).clip(lower=0.5).round(1).to_numpy()


def refit() -> Fits:
    with tempfile.TemporaryDirectory() as scratch:
        editions = {year: run_trial([year - 1, year], Path(scratch, str(year))) for year in range(2016, 2021)}
    totals, cells = zip(
        *(outcomes(editions[year], year + 1, "next_official_") for year in range(2016, 2020)), strict=True
    )
    ratios = read_seed("age_errors").assign(
        true_ratio=_ratios(*outcomes(editions[2020], 2021, ""), "true"),
        next_official_ratio=_ratios(pd.concat(totals), pd.concat(cells), "next_official"),
    )
    return {"age_errors": ratios}
