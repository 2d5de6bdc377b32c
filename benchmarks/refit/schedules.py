"""The standard schedules by age, and the national assumptions that go with them."""

import numpy as np
import pandas as pd
import statsmodels.api as sm

from benchmarks.refit import Fits
from harness import REAL_FILES
from harness.deaths import deaths_in_2014
from harness.editions import published
from popwarehouse.inputs.files.sheets import read_sheets
from popwarehouse.inputs.publishers.ons_migration import read_migration

PROJECTION = REAL_FILES / "projections" / "en_ppp_opendata2018.xls"
CELL = ["sex", "age"]


def assumptions(sheet: str) -> pd.DataFrame:
    rows = pd.read_excel(PROJECTION, sheet, engine="calamine").iloc[:, :30].copy()
    rows = rows.assign(sex=rows["Sex"].map({1: "male", 2: "female"}), age=pd.to_numeric(rows["Age"], errors="coerce"))
    return rows.dropna(subset="age").astype({"age": int}).set_index(CELL)


def schedules() -> pd.DataFrame:
    """Single ages come from the regions in 2009 to 2013, and the international bands' sizes from Table 7."""
    moves = pd.read_csv(next((REAL_FILES / "regions_by_age").glob("*.csv"))).query("year >= 2009")
    moves = moves.groupby(CELL).sum(numeric_only=True)
    rates = moves[["internal_out", "international_in", "international_out"]].div(moves["population"] / 1000, axis=0)
    people = published(2022).query("area_code == 'K02000001'").set_index(CELL)["population"]
    workbook = next((REAL_FILES / "migration").glob("may2026*"))
    for direction, rows in read_migration(read_sheets(workbook, lambda _: False))["official_migration_ages"].groupby(
        "direction"
    ):
        bands = rows.groupby(["sex", "age_from"])["people"].sum() / rows["period_end"].nunique()
        starts = np.unique(rows["age_from"])
        band = [(sex, starts[starts <= age][-1]) for sex, age in rates.index]
        implied = (rates[f"international_{direction}"] * people / 1000).groupby(pd.Series(band, rates.index))
        rates[f"international_{direction}"] *= bands[band].to_numpy() / implied.transform("sum")
    rates.insert(0, "fertility", assumptions("Fertility_assumptions")["2018 - 2019"])
    gradients = mortality_gradients()
    rates["mortality_gradient"] = [gradients[sex, max(age // 10, 3)] for sex, age in rates.index]
    return rates.fillna(0).rename(columns={"internal_out": "internal"}).reset_index()


def mortality_gradients() -> dict[tuple[str, int], float]:
    """By sex and decade of age, the power of an authority's relative mortality that its deaths there follow."""
    rows = deaths_in_2014()
    all_areas = rows.groupby(CELL).transform("sum")
    rows["expected"] = rows["population"] * all_areas["deaths"] / all_areas["population"]
    areas = rows.groupby("area_code").transform("sum")
    rows["level"] = np.log(areas["deaths"] / areas["expected"])
    # Deaths under 40 are too few to show more than one gradient.
    decades = np.maximum(rows.index.get_level_values("age") // 10, 3)
    return {
        key: sm.GLM(each["deaths"], sm.add_constant(each["level"]), sm.families.Poisson(), exposure=each["expected"])
        .fit()
        .params["level"]
        for key, each in rows.groupby(["sex", decades])
    }


def mortality_improvement() -> float:
    """Over the projection's first 25 years, weighted by the first year's deaths."""
    rates, deaths = assumptions("Mortality_assumptions"), assumptions("Deaths")["2018 - 2019"]
    change = (rates["2043 - 2044"] / rates["2018 - 2019"] * deaths).sum() / deaths.sum()
    return 1 - change ** (1 / 25)


def refit() -> Fits:
    return {
        "standard_schedules": schedules(),
        "mortality_improvement": mortality_improvement(),
    }
