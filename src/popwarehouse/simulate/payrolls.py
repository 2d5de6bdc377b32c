"""The simulated country by country of birth, and the payroll counts that follow it."""

import numpy as np
import pandas as pd

from popwarehouse.simulate import country
from popwarehouse.simulate.country import stream
from popwarehouse.simulate.lives import Lives

REGION_OF = {place.code: place.region for place in country.PLACES}
MONTHS = pd.date_range(country.START, country.END, freq="ME", unit="s")
KNOWN_TO = pd.Timestamp("2019-12-31")
FOREIGN_BORN_AT_START = {"SIM-N": 0.13, "SIM-S": 0.19}
# Workers come and go more readily than their families, so payrolls move further than populations.
PAYROLL_ELASTICITY = {"uk": 1.0, "eu": 1.9, "non_eu": 1.7}
_ON_A_PAYROLL = {"uk": 0.44, "eu": 0.4, "non_eu": 0.33}


def _monthly(quarterly: pd.Series) -> pd.Series:
    return quarterly.astype(float).reindex(MONTHS).interpolate()


def stocks(lives: Lives) -> dict[str, pd.DataFrame]:
    """Each region's people at each month's end. The UK-born change by births and deaths alone."""
    totals = lives.population.groupby([lives.population["area_code"].map(REGION_OF), "quarter"])["population"].sum()
    natural = lives.events["kind"].map({"birth": 1, "death": -1}).fillna(0)
    natural = natural.groupby([lives.events["area_code"].map(REGION_OF), lives.events["quarter"]]).sum()
    years = MONTHS.year + MONTHS.month / 12
    eu_growth = np.interp(years, [2012, 2015.5, 2019.9, 2020.8, 2023], [0.04, 0.06, 0.01, -0.04, 0.0])
    regions = {}
    for pace, (region, foreign) in zip((0.8, 1.1), FOREIGN_BORN_AT_START.items(), strict=True):
        total = _monthly(totals[region])
        change = natural[region].reindex(country.QUARTER_ENDS, fill_value=0).cumsum()
        uk = total.iloc[0] * (1 - foreign) + _monthly(change)
        eu = total.iloc[0] * foreign / 3 * np.exp(np.cumsum(pace * eu_growth / 12))
        regions[region] = pd.DataFrame({"uk": uk, "eu": eu, "non_eu": total - uk - eu})
    return regions


def _long(regions: dict[str, pd.DataFrame], period: str, group: str, figure: str) -> pd.DataFrame:
    wide = pd.concat(regions, names=["area_code", period]).rename_axis(columns=group)
    return wide.stack().dropna().round().astype(int).rename(figure).reset_index()


def truth(regions: dict[str, pd.DataFrame]) -> pd.DataFrame:
    rolling = {region: people.rolling(3).mean() for region, people in regions.items()}
    return _long(rolling, "period_end", "country_of_birth", "population")


def observe(regions: dict[str, pd.DataFrame], seed: int) -> dict[str, pd.DataFrame]:
    random = stream(seed, "payrolls")
    economy = 1 - 0.03 * country.bump(np.asarray(MONTHS.year + MONTHS.month / 12), 2020.9, 0.5)
    economy *= 1 + 0.008 * np.sin(2 * np.pi * np.asarray(MONTHS.month - 6) / 12)
    employees, migration, natural = {}, {}, {}
    for region, people in regions.items():
        level = (people / people.iloc[0]) ** pd.Series(PAYROLL_ELASTICITY) * people.iloc[0] * pd.Series(_ON_A_PAYROLL)
        employees[region] = (level.mul(economy, axis="index") * random.normal(1, 0.001, level.shape)).truncate(
            "2014-07"
        )
        yearly = people.rolling(3).mean().diff(12)
        natural[region] = yearly[["uk"]].truncate("2020")
        change = yearly[["eu", "non_eu"]].truncate("2014", KNOWN_TO).iloc[11::12]
        migration[region] = change * random.normal(1, 0.08, change.shape)
    known = truth(regions)
    return {
        "rti_employees": _long(employees, "month", "nationality", "employees"),
        "population_by_birth": known[known["period_end"].between("2014-12-31", KNOWN_TO)],
        "net_migration_by_birth": _long(migration, "period_end", "country_of_birth", "net_migration"),
        "natural_change": _long(natural, "period_end", "group", "natural_change").drop(columns="group"),
    }
