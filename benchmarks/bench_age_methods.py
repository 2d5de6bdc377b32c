"""Error by sex and single age a year ahead: on ONS's editions for 2015 to 2020, and with flows by age for the regions."""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.tables import show
from harness import REAL_FILES
from harness.editions import gather
from harness.replay import replay

# Buckinghamshire and the two Northamptonshires were formed between the last editions.
UNCHANGED = "is_lowest_area and area_code[1] in ('E', 'W') and area_code not between 'E06000060' and 'E06000062'"
FLOWS = ["deaths", "internal_in", "internal_out", "international_in", "international_out"]


def by_method(folder: Path) -> pd.DataFrame:
    errors = replay("+population_backtest", gather(range(2015, 2021), folder)).query(f"""
        select year::varchar as year, age_method, 100 * sum(absolute_error_by_age) / sum(official_population) as error
        from population_backtest where {UNCHANGED} and components = 'actual' and age_method <> 'totals_only' group by all
    """)
    return errors.pivot(index="age_method", columns="year", values="error").reset_index()


def with_flows_by_age(years: range = range(2006, 2014)) -> pd.DataFrame:
    """The file has no births, so they are what its infants imply, and age 0 is not scored."""
    rows = pd.read_csv(next((REAL_FILES / "regions_by_age").glob("*.csv"))).rename(
        columns={"ons_region_name": "area_code"}
    )
    implied = rows["population"] + rows["deaths"] - rows["internal_net"] - rows["international_net"]
    rows["births"] = implied.where(rows["age"] == 0, 0)
    areas = rows[["area_code"]].drop_duplicates().assign(area_name=lambda names: names["area_code"])
    scores = []
    for year in years:
        by_age = rows.query(f"year == {year}")
        totals = rows.query(f"year <= {year}").groupby(["year", "area_code"], as_index=False)[["births", *FLOWS]].sum()
        given = {
            "Totals only": totals,
            "By age": pd.concat([totals.query(f"year < {year}"), by_age], ignore_index=True),
        }
        for name, components in given.items():
            inputs = {
                "areas": areas,
                "mid_year_estimates": rows.query(f"year < {year}"),
                "annual_components": components,
            }
            rolled = replay("+int_population_by_age", inputs, age_method="smoothed").query(
                f"from int_population_by_age where quarter_end = '{year}-06-30' and age > 0"
            )
            both = rolled.merge(by_age, on=["area_code", "sex", "age"])
            scores.append(
                (name, 100 * (both["population_x"] - both["population_y"]).abs().sum() / both["population_y"].sum())
            )
    return pd.DataFrame(scores, columns=["Components", "error"]).groupby("Components", as_index=False).mean()


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    with tempfile.TemporaryDirectory() as scratch:
        show("Sum of absolute errors by sex and single age, % of population", by_method(Path(scratch)), 3)
    show("The same for nine regions and Wales, 2006 to 2013", with_flows_by_age(), 3)
