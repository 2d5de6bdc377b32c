"""The classifier against the final-year ratios, at extracts of simulated border records whose truth is known."""

import sys

import numpy as np
import pandas as pd

from benchmarks.tables import show
from harness.replay import replay
from popwarehouse.simulate import border, migrants
from popwarehouse.simulate.lives import immigrants_alone

IMMIGRANTS_PER_YEAR = 4_000
EXTRACTS = ("2022-09-30", "2024-03-31")


def scored(seed: int, extract: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    people = migrants.migrants(immigrants_alone(seed, IMMIGRANTS_PER_YEAR), seed)
    records = border.observe(people, seed)
    known = records | {
        "visas": records["visas"].query(f"start_date <= '{extract}'"),
        "border_crossings": records["border_crossings"].query(f"crossing_date <= '{extract}'"),
    }
    selection = "+migration_provisional +migration_provisional_calibration"
    warehouse = replay(selection, known, threads=1, draws=400, border_extract_date=extract, migration_from="2021-01")
    months = warehouse.query("from migration_provisional").merge(migrants.true_months(people))
    return months.assign(seed=seed, extract=extract), warehouse.query("from migration_provisional_calibration")


def errors(months: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for direction, part in months.groupby("direction"):
        years = part.groupby(["seed", "extract"])[["estimate", "ratio_estimate", "people"]].sum()
        for period, figures in (("Month", part), ("Year", years)):
            misses = [
                100 * np.abs(figures[name] - figures["people"]).sum() / figures["people"].sum()
                for name in ("estimate", "ratio_estimate")
            ]
            covered = 100 * part["people"].between(part["lower_95"], part["upper_95"]).mean()
            rows.append((direction, period, *misses, covered if period == "Month" else ""))
    return pd.DataFrame(rows, columns=["Direction", "Period", "Classifier", "Ratios", "Coverage"])


if __name__ == "__main__":
    countries = int(sys.argv[1]) if len(sys.argv) > 1 else 5
    months, bands = map(
        pd.concat, zip(*(scored(seed, extract) for seed in range(countries) for extract in EXTRACTS), strict=True)
    )
    show(f"Mean absolute error over {countries * len(EXTRACTS)} extracts, % of the truth", errors(months))
    weighted = (
        bands[["predicted_share", "observed_share"]].mul(bands["cases"], axis="index").assign(cases=bands["cases"])
    )
    totals = weighted.groupby((bands["chance_from"] * 5 + 0.01).astype(int) / 5).sum()
    show(
        "Calibration in held-out years",
        totals.div(totals["cases"], axis="index").assign(cases=totals["cases"]).reset_index(),
        3,
    )
