"""Trials of the projections on real figures: ONS's long series for English authorities, and its own projections."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from harness import REAL_FILES
from harness.ages import CELL
from harness.editions import gather
from harness.replay import Warehouse, replay

LAST_YEAR = 2023
OFFICIAL = REAL_FILES / "projections"
ENGLAND = "E92000001"


@cache
def _series(path: Path) -> pd.Series:
    rows = pd.read_parquet(path).query("area_code != @ENGLAND").assign(age=lambda each: each["age"].clip(upper=90))
    rows = rows.rename(columns={"females": "female", "males": "male"})
    return rows.melt(["year", "area_code", "age"], var_name="sex").groupby(["year", *CELL])["value"].sum().astype(float)


def outcomes() -> pd.Series:
    """All 296 authorities, by year and CELL."""
    return _series(REAL_FILES / "long_series" / "england_2000_2023.parquet")


def ons_2018_based() -> pd.Series:
    return _series(OFFICIAL / "subnational_2018_based.parquet")


def errors(estimate: pd.Series, year: int) -> dict[str, float]:
    """Per cent: the sum of errors by sex and five-year age over all people, and the mean error of authorities' totals."""
    rows = pd.DataFrame({"miss": estimate - outcomes()[year], "truth": outcomes()[year]}).loc[outcomes()[year].index]
    assert rows["miss"].notna().all()
    groups = rows.groupby(["area_code", "sex", rows.index.get_level_values("age") // 5]).sum()
    totals = rows.groupby("area_code").sum()
    return {
        "ages": 100 * groups["miss"].abs().sum() / groups["truth"].sum(),
        "totals": 100 * (totals["miss"] / totals["truth"]).abs().mean(),
    }


def from_base(base: int, select: str = "+int_projected_cells", more: dict | None = None) -> Warehouse:
    """From six years of ages, and nothing else: no births, deaths or flows."""
    estimates = outcomes().loc[base - 5 : base].rename("population").reset_index()
    areas = estimates[["area_code"]].drop_duplicates().assign(area_name=lambda rows: rows["area_code"])
    inputs = {"areas": areas, "mid_year_estimates": estimates} | (more or {})
    return replay(select, inputs, project_to=LAST_YEAR, draws=200)


def cells(warehouse: Warehouse, scenario: str = "principal") -> pd.Series:
    rows = warehouse.query(f"from int_projected_cells where scenario = '{scenario}'")
    return rows.set_index(["year", *CELL])["population"].sort_index()


def from_editions(folder: Path) -> pd.Series:
    """Mid-2023 from the editions as published up to mid-2018, with the authorities merged since then summed."""
    rows = cells(replay("+int_projected_cells", gather([2013, 2015, 2016, 2017, 2018], folder), project_to=LAST_YEAR))
    changes = pd.read_csv(Path(__file__).parents[2] / "seeds" / "common" / "area_successors.csv")
    merged = changes[changes["year"].between(2019, LAST_YEAR)].set_index("old_code")["new_code"].to_dict()
    rows = rows[LAST_YEAR].reset_index()
    return rows.assign(area_code=rows["area_code"].replace(merged).replace(merged)).groupby(CELL)["population"].sum()


def straight_line(base: int, years: int) -> pd.Series:
    """Each total goes on as in the last five years, and the ages keep their shares."""
    now, then = outcomes()[base], outcomes()[base - 5]
    totals = now.groupby("area_code").sum()
    return now.mul(1 + (1 - then.groupby("area_code").sum() / totals) * years / 5, level="area_code")


def cohort_change(base: int, years: int) -> pd.Series:
    """Each cohort changes as in the last five years: by the difference if it grew, and by the ratio if it shrank."""
    cubes = [outcomes()[year].to_numpy().reshape(-1, 2, 91) for year in range(base - 5, base + 1)]

    def aged(people: np.ndarray) -> np.ndarray:
        mothers = np.repeat(people[:, :1, 15:45].sum(axis=2, keepdims=True), 2, axis=1)
        return np.concatenate([mothers, people[..., :89], people[..., 89:].sum(axis=2, keepdims=True)], axis=2)

    before, after, people = sum(map(aged, cubes[:-1])) / 5, sum(cubes[1:]) / 5, cubes[-1]
    for _ in range(years):
        people = np.where(
            after > before, aged(people) + after - before, aged(people) * after / np.maximum(before, 1e-9)
        )
    return pd.Series(people.ravel(), outcomes()[base].index)


def coverage(warehouse: Warehouse, base: int) -> pd.DataFrame:
    """Whether each authority's outcome lay within its intervals, by years ahead and band."""
    warehouse.connection.register("outcomes", outcomes().rename("people").reset_index())
    return warehouse.query(f"""
        select bands.year - {base} as years, band, area_code, sum(people) between lower_80 and upper_80 as within_80,
            sum(people) between lower_95 and upper_95 as within_95
        from population_projection_bands as bands inner join outcomes using (year, area_code)
        where bands.sex = 'persons' and scenario = 'principal' and year > {base}
            and age between age_from and coalesce(age_to, 999)
        group by bands.year, band, area_code, lower_80, upper_80, lower_95, upper_95
    """)


@cache
def completions() -> pd.DataFrame:
    """Live Table 122 for the authorities that have every year, read without the project's reader."""
    sheet = pd.read_excel(OFFICIAL / "Live_Table_122.ods", header=3, engine="calamine")
    sheet = sheet.set_index(sheet.columns[3]).rename_axis("area_code").filter(regex=r"^\d{4}-\d\d")
    sheet = sheet[sheet.index.isin(outcomes().index.levels[1])].apply(pd.to_numeric, errors="coerce").dropna()
    rows = sheet.rename(columns=lambda name: int(name[:4]) + 1).rename_axis(columns="year").stack()
    return rows.rename("dwellings").reset_index()


def with_actual_building(base: int) -> dict[str, pd.DataFrame]:
    return {
        "completed_dwellings": completions().query("year <= @base"),
        "planned_dwellings": completions().query("year > @base"),
    }
