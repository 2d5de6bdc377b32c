"""Births and deaths estimated from simulated registrations, with and without the closed-day correction."""

import numpy as np
import pandas as pd

from benchmarks.tables import show
from harness.replay import replay
from popwarehouse.simulate.country import stream
from popwarehouse.simulate.registration import registration_days

EVENTS_PER_DAY = 1_600
YEARS = range(2005, 2025)


def _counts(kind: str, years: range) -> pd.DataFrame:
    """A country the size of England and Wales, where calendar effects stand out from chance."""
    random = stream(0, "closed days", kind)
    days = pd.date_range(f"{years[0] - 3}-01-01", f"{years[-1]}-12-31", unit="s")
    occurred = pd.Series(days.repeat(random.poisson(EVENTS_PER_DAY, len(days))))
    registered = registration_days(occurred, kind, random).dt.to_period("Q")
    quarter = occurred.dt.to_period("Q")
    counts = {
        "occurrences": quarter.value_counts(),
        "registered_in_quarter": quarter[quarter == registered].value_counts(),
        "registrations": registered.value_counts(),
    }
    table = pd.DataFrame(counts).dropna().sort_index()
    return table.assign(quarter=table.index.to_timestamp(how="end").date, year=table.index.year)


def errors(years: range = YEARS) -> pd.DataFrame:
    """Root mean square error in %, when each year's quarters are estimated from the year before."""
    cell = {"area_code": "A", "sex": "female"}
    births, deaths = _counts("birth", years).assign(**cell), _counts("death", years).assign(**cell)
    base = pd.DataFrame([{"year": years[0], "age": 0, "population": 1, **cell}])
    rows = []
    for adjusted in (False, True):
        for year in years:
            known_births, known_deaths = (table[table["year"].between(year - 1, year)] for table in (births, deaths))
            inputs = {
                "mid_year_estimates": base,
                "births": known_births.assign(occurrences=known_births["occurrences"].where(births["year"] < year)),
                "deaths": known_deaths[known_deaths["year"] < year].assign(age_at_death=0),
                "death_registrations": known_deaths.assign(age_from=0),
            }
            warehouse = replay("+int_births +int_deaths", inputs, closed_day_adjustment=adjusted)
            for kind, truth in (("births", births), ("deaths", deaths)):
                estimates = warehouse.query(f"from int_{kind} where status = 'provisional' order by quarter_end")[kind]
                ratios = estimates.to_numpy() / truth.loc[truth["year"] == year, "occurrences"].to_numpy()
                rows += [(kind, "corrected" if adjusted else "uncorrected", ratio - 1) for ratio in ratios]
    table = pd.DataFrame(rows, columns=["events", "estimator", "error"])
    return table.pivot_table("error", "events", "estimator", lambda error: 100 * np.sqrt(np.mean(error**2)))


if __name__ == "__main__":
    show(f"Root mean square error over {4 * len(YEARS)} simulated quarters, %", errors().reset_index())
