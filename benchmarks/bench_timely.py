"""A year ahead on ONS's components for 2008 to 2020, from what was known a year before, with and without timely figures."""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.tables import show
from harness import REAL_FILES
from harness.editions import gather
from harness.replay import replay
from popwarehouse.inputs.folder import InputFolder

YEARS = range(2008, 2021)
SELECT = "+population_components"


def known_before(folder: InputFolder, year: int) -> dict[str, pd.DataFrame]:
    """The series has no ages, and totals do not depend on them, so each base is split evenly over two."""
    totals, components = (
        folder.rows(name).query(f"year < {year}") for name in ("mid_year_totals", "annual_components")
    )
    cells = pd.DataFrame({"sex": ["female", "male"] * 2, "age": [0, 0, 1, 1]})
    base = (
        totals.query(f"year == {year - 1}")
        .merge(cells, how="cross")
        .assign(population=lambda rows: rows["population"] / 4)
    )
    return {"areas": folder.rows("areas"), "mid_year_estimates": base, "annual_components": components}


def timely(folder: InputFolder, year: int) -> pd.DataFrame:
    """The year's national migration and local deaths."""
    actual = folder.rows("annual_components").query(f"year == {year}")
    national = pd.DataFrame(
        {"direction": ["in", "out"], "count": actual[["international_in", "international_out"]].sum().to_numpy()}
    )
    deaths = actual[["area_code"]].assign(component="deaths", count=actual["deaths"])
    controls = pd.concat([national.assign(area_code="K02000001", component="international"), deaths], ignore_index=True)
    return controls.assign(first_month=pd.Timestamp(year - 1, 7, 1), last_month=pd.Timestamp(year, 6, 1))


def errors(folder: InputFolder, year: int) -> dict[str, pd.Series]:
    totals = folder.rows("mid_year_totals").pivot(index="area_code", columns="year", values="population")
    inputs = known_before(folder, year)
    runs = {
        "Paper's best fit": replay(SELECT, inputs, forecast_method="best_fit"),
        "Pooled (default)": replay(SELECT, inputs),
        "Pooled, with national migration and local deaths": replay(
            SELECT, inputs | {"flow_controls": timely(folder, year)}
        ),
    }
    query = f"from population_components where is_lowest_area and quarter_end = '{year}-06-30'"
    estimates = {"Last year's growth": 2 * totals[year - 1] - totals[year - 2]}
    estimates |= {name: run.query(query).set_index("area_code")["closing_population"] for name, run in runs.items()}
    return {
        name: pd.Series(
            {
                "By authority, %": 100 * (estimate / totals[year] - 1).abs().mean(),
                "UK, people": abs((estimate - totals[year]).sum()),
            }
        )
        for name, estimate in estimates.items()
    }


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    with tempfile.TemporaryDirectory() as scratch:
        inputs = InputFolder(gather([2020], Path(scratch)))
        scores = pd.concat([pd.DataFrame(errors(inputs, year)).T for year in YEARS])
    show("Mean absolute error a year ahead", scores.groupby(level=0, sort=False).mean().reset_index(names="Method"), 3)
