"""The quarters themselves, against Australia's real quarterly population by age, beside a straight line."""

import sys

import numpy as np
import pandas as pd
from python_calamine import CalamineWorkbook

from benchmarks.tables import show
from harness import REAL_FILES
from harness.replay import replay

FOLDER = REAL_FILES / "australia"
# The years in which the quarterly ages and the workbooks are of one vintage.
FIRST, LAST = 2006, 2016
FLOWS = {"Births": "births", "Deaths": "deaths", "Overseas Arrivals": "in", "Overseas Departures": "out"}


def series(name: str) -> pd.DataFrame:
    """An ABS time series workbook, with a column for each series."""
    book = CalamineWorkbook.from_path(str(FOLDER / name))
    grids = [
        book.get_sheet_by_name(sheet, load_merged_cells=False).to_python()
        for sheet in book.sheet_names
        if sheet.startswith("Data")
    ]
    table = pd.concat([pd.DataFrame(grid[10:], columns=grid[0]).set_index("") for grid in grids], axis="columns")
    return table.set_axis(pd.to_datetime(table.index) + pd.offsets.MonthEnd(0)).replace("", np.nan).astype(float)


def between_junes(rows: pd.DataFrame, after: int, to: int) -> pd.DataFrame:
    return rows[(rows.index > f"{after}-06-30") & (rows.index <= f"{to}-06-30")]


def junes() -> pd.DataFrame:
    table = series("3101059.xlsx").stack().rename_axis(["day", "label"]).reset_index(name="population")
    parts = table["label"].str.extract(r";\s*(?P<sex>Male|Female)\s*;\s*(?P<age>\d+)").dropna()
    rows = parts.assign(
        year=table["day"].dt.year, sex=parts["sex"].str.lower(), age=parts["age"].astype(int).clip(upper=90)
    )
    return (
        rows.assign(population=table["population"], area_code="AU")
        .groupby(["year", "area_code", "sex", "age"], as_index=False)
        .sum()
    )


def truth() -> pd.DataFrame:
    """[quarter, five-year group]"""
    rows = pd.read_csv(next(FOLDER.glob("*.csv")), dtype={"Age": str})
    rows = rows.assign(
        age=pd.to_numeric(rows["Age"], errors="coerce"),
        day=pd.PeriodIndex(rows["obsTime"].str.replace("-", ""), freq="Q"),
    )
    rows = rows.assign(day=rows["day"].dt.end_time.dt.normalize(), age_from=rows["age"].clip(upper=90) // 5 * 5)
    return rows.pivot_table("obsValue", "day", "age_from", "sum")


def inputs(last_june: int, last_flows: int, is_quarterly: bool) -> dict[str, pd.DataFrame]:
    flows = (
        1000
        * series("310101.xlsx").rename(columns=lambda label: FLOWS.get(label.split(";")[0].strip()))[
            list(FLOWS.values())
        ]
    )
    flows = between_junes(flows, FIRST - 5, last_flows).assign(area_code="AU")
    given = {
        "areas": pd.DataFrame({"area_code": ["AU"], "area_name": "Australia"}),
        "mid_year_estimates": junes().query(f"{FIRST - 1} <= year <= {last_june}"),
    }
    if not is_quarterly:
        years = (
            flows.groupby([flows.index.year + (flows.index.month > 6), "area_code"])
            .sum()
            .rename_axis(["year", "area_code"])
        )
        years = years.rename(columns={"in": "international_in", "out": "international_out"})
        return given | {"annual_components": years.reset_index().assign(internal_in=0, internal_out=0)}
    quarters = flows.reset_index(names="quarter")
    moves = quarters.melt(["quarter", "area_code"], ["in", "out"], "direction", "count")
    moves = pd.concat(
        [moves.assign(component="international"), moves.assign(component="internal", count=0)], ignore_index=True
    )
    return (
        given
        | {name: quarters.assign(occurrences=quarters[name]) for name in ("births", "deaths")}
        | {"migration_flows": moves}
    )


def estimated(given: dict[str, pd.DataFrame]) -> pd.DataFrame:
    rows = replay("+population_estimates", given).query("from population_estimates")
    return rows.pivot_table("population", "quarter_end", "age_from", "sum")


def scored(estimates: pd.DataFrame, actual: pd.DataFrame) -> list[float]:
    misses = estimates.reindex(actual.index).to_numpy() - actual.to_numpy()
    return [np.abs(misses.sum(axis=1)).mean(), 100 * np.abs(misses).sum() / actual.to_numpy().sum()]


def scores() -> pd.DataFrame:
    actual = between_junes(truth(), FIRST - 2, LAST).iloc[3:]
    at_june = actual.where(pd.Series(actual.index.month == 6, actual.index), axis="index")
    ahead, years = between_junes(actual, FIRST, LAST), range(FIRST, LAST)
    between = ahead[ahead.index.month != 6]
    rows = {("Between Junes", "Straight line"): scored(at_june.interpolate(), between)}
    steps = np.arange(1, 5)[:, None] / 4
    june = {year: actual.loc[f"{year}-06-30"].to_numpy() for year in range(FIRST - 1, LAST)}
    line = np.vstack([june[year] + steps * (june[year] - june[year - 1]) for year in years])
    rows["Ahead of the last", "Straight line"] = scored(pd.DataFrame(line, ahead.index), ahead)
    for name, is_quarterly in (("Annual components", False), ("Quarterly components", True)):
        rows["Between Junes", name] = scored(estimated(inputs(LAST, LAST, is_quarterly)), between)
        # Quarterly components come out before the next June's estimate, and annual ones do not.
        runs = [
            between_junes(estimated(inputs(year, year + is_quarterly, is_quarterly)), year, year + 1) for year in years
        ]
        rows["Ahead of the last", name] = scored(pd.concat(runs), ahead)
    table = pd.DataFrame(rows, ["Total, people", "By age group, %"]).T
    return table.rename_axis(["Quarters", "From"]).reset_index().sort_values("Quarters", ascending=False, kind="stable")


if __name__ == "__main__":
    if not FOLDER.exists():
        print("Skipped: the ABS files are absent")
        sys.exit()
    show(f"Mean absolute error, {FIRST} to {LAST}", scores(), 3)
