"""Ages by authority: mid-2024 given its flows, one to three years ahead on the long series, and a missing year."""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.tables import show
from harness import REAL_FILES
from harness.ages import ahead, bridged, by_cohort_ratios, errors, june, mid_2024
from popwarehouse.runtime.cache import keep_in

METHODS = ("cohort", "smoothed")
BASES = range(2005, 2018, 3)
"""Between them, they forecast each year from 2006 to 2020 once."""


def rolling() -> pd.DataFrame:
    rows = []
    for base in BASES:
        forecasts = {method: ahead(base, age_method=method) for method in METHODS}
        forecasts["Hamilton-Perry"] = {years: by_cohort_ratios(base, years) for years in (1, 2, 3)}
        forecasts["No change"] = dict.fromkeys((1, 2, 3), june(base))
        rows += [
            {"years": years, "method": method} | errors(estimate, june(base + years))
            for method, estimates in forecasts.items()
            for years, estimate in estimates.items()
        ]
    return pd.DataFrame(rows).groupby(["years", "method"], as_index=False).mean()


def bridges() -> pd.DataFrame:
    rows = [
        {"span": span, "method": method} | errors(estimate, june(year))
        for span in (2, 4)
        for year in (2014, 2017, 2020)
        for method, estimate in bridged(year - span // 2, year + span // 2).items()
    ]
    return pd.DataFrame(rows).groupby(["span", "method"], as_index=False).mean().iloc[:, :5]


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    with tempfile.TemporaryDirectory() as scratch:
        keep_in(Path(scratch, "cache"))
        given = [{"method": method} | mid_2024(Path(scratch, method), age_method=method) for method in METHODS]
    show("Mid-2024, given its flows, %", pd.DataFrame(given).iloc[:, :4])
    show("A missing year, between two that are a span apart, %", bridges())
    show("Ahead of the base, with nothing later than it, %", rolling())
