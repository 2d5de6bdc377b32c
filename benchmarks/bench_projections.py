"""Projections from every base year that the long series allows, their intervals, and the worth of knowing the building."""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.refit.projections import EARLY_BASES
from benchmarks.tables import show
from harness import REAL_FILES
from harness import projections as trials
from popwarehouse.runtime.cache import keep_in

BASES = range(2005, 2019)
HOUSING_BASES = (2007, 2010, 2013, 2016)
LAST_COMPLETIONS = 2021


def scores(base: int, methods: dict[str, pd.Series]) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    for years in (each for each in (1, 3, 5, 10, 15) if base + each <= trials.LAST_YEAR):
        estimates = {name: cells[base + years] for name, cells in methods.items()}
        estimates["Cohort change"] = trials.cohort_change(base, years)
        estimates["Straight line"] = trials.straight_line(base, years)
        rows += [
            {"base": base, "years": years, "method": name} | trials.errors(estimate, base + years)
            for name, estimate in estimates.items()
        ]
    return rows


def main() -> None:
    rows, held = [], []
    for base in BASES:
        building = trials.with_actual_building(base) if base in HOUSING_BASES else None
        is_early = base in EARLY_BASES
        warehouse = trials.from_base(
            base, "+int_projected_cells" if is_early else "+population_projection_bands", building
        )
        methods = {"Principal": trials.cells(warehouse)}
        if building:
            methods["Housing-led"] = trials.cells(warehouse, "housing_led")
        rows += scores(base, methods)
        if not is_early:
            held.append(trials.coverage(warehouse, base))
    table = pd.DataFrame(rows)
    is_housing = table["method"] == "Housing-led"
    means = table[~is_housing].groupby(["years", "method"], as_index=False)[["ages", "totals"]].mean()
    show("Error by years ahead, %", means)
    known = table.query("base in @HOUSING_BASES and base + years <= @LAST_COMPLETIONS and years >= 5")
    show("Knowing the completions, %", known.groupby(["years", "method"], as_index=False)[["ages", "totals"]].mean())
    within = pd.concat(held).query("years in (1, 3, 5, 10)").assign(totals=lambda each: each["band"] == "all")
    shares = within.groupby(["totals", "years"])[["within_80", "within_95"]].mean() * 100
    show(f"Coverage from base years after {EARLY_BASES[-1]}, %", shares.reset_index())

    with tempfile.TemporaryDirectory() as scratch:
        keep_in(Path(scratch, "cache"))
        estimates = {"Principal": trials.from_editions(Path(scratch, "in")), "ONS": trials.ons_2018_based()[2023]}
    show(
        "Mid-2023 from 2018, %",
        pd.DataFrame([{"method": name} | trials.errors(each, 2023) for name, each in estimates.items()]),
    )


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    main()
