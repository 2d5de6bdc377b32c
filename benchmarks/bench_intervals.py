"""The population's intervals on real outcomes: the 2021 census, and each edition's successor."""

import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from benchmarks.tables import show
from harness import REAL_FILES
from harness.editions import published, run_trial
from harness.replay import Warehouse
from popwarehouse.runtime.cache import keep_in

CELL = ["area_code", "sex", "age_from"]


def outcomes(warehouse: Warehouse, year: int, prefix: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Totals and age groups a year on, beside what the edition of that year gave. Scotland's census came a year later."""
    official = (
        published(year).assign(age_from=lambda rows: rows["age"] // 5 * 5).rename(columns={"population": "official"})
    )
    official = official[official["area_code"].str.match("[EWN]|K04" if year in (2021, 2022) else "")]
    frames = []
    for mart, key in (("population_intervals", CELL[:1]), ("population_estimates", CELL)):
        ours = warehouse.query(f"from {mart} where quarter_end = '{year}-06-30' and {prefix}upper_95 is not null")
        rows = ours.merge(official.groupby(key, as_index=False)["official"].sum())
        rows = rows.assign(
            half=rows[f"{prefix}upper_95"] - rows["population"], miss=rows["official"] - rows["population"], year=year
        )
        frames.append(
            rows.assign(held=100.0 * rows["official"].between(rows[f"{prefix}lower_95"], rows[f"{prefix}upper_95"]))
        )
    return frames[0], frames[1]


def coverage(totals: pd.DataFrame, cells: pd.DataFrame) -> pd.DataFrame:
    key = ["year", "is_lowest_area"]
    table = (
        totals.assign(half_width=100 * totals["half"] / totals["population"])
        .groupby(key)
        .agg({"held": "mean", "half_width": "median"})
    )
    return (
        table.assign(age_groups_held=cells.groupby(key)["held"].mean())
        .reset_index()
        .sort_values("is_lowest_area", ascending=False, kind="stable")
    )


def left_out(warehouse: Warehouse, totals: pd.DataFrame) -> pd.DataFrame:
    """Each model of the census step, fitted without a tenth of the authorities and tried on that tenth."""
    features = warehouse.query("""
        select area_code, 10 * sqrt(international_in ** 2 + international_out ** 2) as international,
            10 * sqrt(internal_in ** 2 + internal_out ** 2) as churn,
            (select greatest(sum(population * case when age between 19 and 22 then 1 when age between 14 and 17 then -1 end), 0)
                from int_mid_year_population as ages where ages.area_code = flows.area_code and ages.year = 2020) as students
        from int_annual_components as flows where year = 2020
    """)
    rows, results = totals.merge(features).sort_values("area_code", ignore_index=True), []
    for names in (
        ["population"],
        ["international"],
        ["international", "churn"],
        ["international", "churn", "students"],
    ):

        def variance(logs: np.ndarray, part: pd.DataFrame, names: list[str] = names) -> pd.Series:
            return (0.006 * part["population"]) ** 2 + part[names] ** 2 @ np.exp(2 * logs)

        def loss(logs: np.ndarray, part: pd.DataFrame) -> float:
            return (np.log(variance(logs, part)) + part["miss"] ** 2 / variance(logs, part)).sum()

        def fit(part: pd.DataFrame, size: int = len(names)) -> np.ndarray:
            return minimize(loss, np.full(size, -3.0), (part,), "Nelder-Mead").x

        folds = [(fit(rows[rows.index % 10 != fold]), rows[rows.index % 10 == fold]) for fold in range(10)]
        held = pd.concat([part["miss"] ** 2 <= 1.96**2 * variance(logs, part) for logs, part in folds])
        results.append(
            (", ".join(names), str(np.exp(fit(rows)).round(3)), 100 * held.mean(), sum(loss(*fold) for fold in folds))
        )
    return pd.DataFrame(results, columns=["Explained by", "Sizes", "Held, %", "Deviance"])


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    with tempfile.TemporaryDirectory() as scratch:
        keep_in(Path(scratch, "cache"))
        editions = {year: run_trial([year - 1, year], Path(scratch, str(year))) for year in range(2016, 2021)}
        after_census = {year: run_trial(range(2020, year + 1), Path(scratch, str(year))) for year in (2021, 2022)}
    census = outcomes(editions[2020], 2021, "")
    later = [outcomes(editions[year], year + 1, "next_official_") for year in range(2016, 2020)]
    following = pd.concat([totals for totals, _ in later]), pd.concat([cells for _, cells in later])
    show("The 2021 census within the interval for the true population, %", coverage(*census), 1)
    show("Models of the census step, on authorities left out", left_out(editions[2020], census[0]), 1)
    show("The next edition within its interval, %", coverage(*following), 1)
    untried = [coverage(*outcomes(run, year + 1, "next_official_")) for year, run in after_census.items()]
    show("The same for editions that set none of the sizes, %", pd.concat(untried), 1)
    by_year = """
        select year, 100 * max(share_within_next_official_interval) filter (is_lowest_area) as authorities,
            100 * max(share_within_next_official_interval) filter (not is_lowest_area) as parents
        from population_interval_backtest group by year order by year
    """
    show("The same within the mid-2020 edition's own series, %", editions[2020].query(by_year), 1)
