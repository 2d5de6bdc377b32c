"""What homes said of authorities' growth in the decade to 2011. The next decade is kept for the test."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import yaml
from scipy.optimize import minimize_scalar

from benchmarks.refit import Fits
from harness import REAL_FILES, ROOT
from harness.editions import gather
from harness.indicators import FOLDER, TOO_SMALL
from harness.replay import replay

YEARS = range(2002, 2012)
VARS = yaml.safe_load((ROOT / "dbt_project.yml").read_text(encoding="utf-8"))["vars"]
ERRORS = {flow: VARS[f"{flow}_error"] for flow in ("international", "internal")}


def _forecasts() -> pd.DataFrame:
    """The population that the nowcast would have forecast a year ahead, by area and year."""
    with tempfile.TemporaryDirectory() as scratch:
        rows = replay("+int_backtest_totals", gather([2020], Path(scratch, "inputs"))).query(
            "from int_backtest_totals where components = 'forecast'"
        )
    return rows.pivot_table("estimated_population", "area_code", "year")


def refit() -> Fits:
    series = pd.read_csv(next((REAL_FILES / "ons_2020").glob("MYEB3*")), index_col=0).drop(TOO_SMALL)
    homes = pd.read_csv(FOLDER / "council_tax_properties.csv").pivot_table("value", "geography_code", "date")
    homes = homes.reindex(series.index)[[2001, *YEARS]].dropna()
    series = series.loc[homes.index]
    people = series[[f"population_{year}" for year in homes]].set_axis(homes.columns, axis="columns")

    def lead(growth: pd.Series) -> pd.Series:
        weighted = (growth * people[2011]).groupby(series["country"]).transform("sum")
        return growth - weighted / people[2011].groupby(series["country"]).transform("sum")

    def in_decade(column: str) -> pd.Series:
        return sum(series[f"{column}_{year}"] / people[year] for year in YEARS)

    # This series holds the 2011 census's correction as other change.
    rolled = people[2011] - sum(series[f"other_change_{year}"] for year in YEARS)
    correction = lead(np.log(people[2011] / rolled))
    gap = lead(np.log(homes[2011] / homes[2001] / (rolled / people[2001])))
    squares = ((ERRORS[flow] * in_decade(f"{flow}_{way}")) ** 2 for flow in ERRORS for way in ("in", "out"))
    drift = np.sqrt(sum(squares)) / len(YEARS)
    best = minimize_scalar(lambda own: (correction - gap * drift**2 / (drift**2 + own**2)).std(), bounds=(0, 0.02))

    forecasts = _forecasts().loc[homes.index, : YEARS[-1]]
    missed = np.log(people / forecasts).dropna(axis="columns").apply(lead).stack()
    foretold = np.log(homes / homes.shift(axis="columns") / (forecasts / people.shift(axis="columns")))
    foretold = foretold.dropna(axis="columns").apply(lead).stack()
    return {
        "indicator_drift": best.x,
        "usual_roll_drift": drift.median(),
        "dwelling_growth_weight": (missed * foretold).sum() / (foretold**2).sum(),
    }
