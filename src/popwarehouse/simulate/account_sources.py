"""Rival measures of the simulated population and its flows, each with its own noise."""

import numpy as np
import pandas as pd

from popwarehouse.simulate import country
from popwarehouse.simulate.country import AREA_CODES, TOP_AGE, stream
from popwarehouse.simulate.lives import DIRECTIONS, Lives, by_mid_year
from popwarehouse.simulate.tally import tally

YEARS = range(2021, 2024)
STOCK_SOURCES = {"census": (YEARS[:1], 0.01), "health_register": (YEARS, 0.04), "tax_register": (YEARS[1:], 0.06)}
"""Each source's years and relative error."""
FLOW_ERROR = 0.15
_FLOWS = {"birth": "births", "death": "deaths"} | DIRECTIONS
_CELLS = {"area_code": AREA_CODES, "sex": ["female", "male"], "age": range(TOP_AGE + 1)}


def true_account(lives: Lives) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Mid-year stocks, and flows by age at the year's end."""
    days = lives.population["quarter"].dt
    stocks = lives.population.assign(year=days.year)[(days.month == 6) & days.year.isin(YEARS)]
    events = by_mid_year(lives.events[lives.events["quarter"] > f"{YEARS[0]}-06-30"])
    events["flow"] = events["kind"].map(_FLOWS)
    flows = tally(events, {"year": YEARS[1:], "flow": ["births", "deaths", "in", "out"], **_CELLS}, "people")
    return stocks[["year", *_CELLS, "population"]].rename(columns={"population": "people"}), flows.query(
        "flow != 'births' or age == 0"
    )


def _noisy(rows: pd.DataFrame, relative_error: float, random: np.random.Generator) -> pd.DataFrame:
    # The stated error follows the usual size of a cell, so that it does not give away the truth.
    usual = (
        rows.groupby(["area_code", rows["age"] // 3, rows["age"] == TOP_AGE])["people"].transform("mean").astype(float)
    )
    error = np.hypot(relative_error * usual, 0.7).round(2)
    return rows.assign(people=(rows["people"] + random.normal(0, error)).clip(lower=0).round(1), standard_error=error)


def observe(stocks: pd.DataFrame, flows: pd.DataFrame, seed: int) -> dict[str, pd.DataFrame]:
    random = stream(seed, "account")
    measured = [
        _noisy(stocks[stocks["year"].isin(years)], error, random).assign(source=name)
        for name, (years, error) in STOCK_SOURCES.items()
    ]
    is_fixed = flows["flow"].isin(["births", "deaths"])
    moves = [
        flows[is_fixed].assign(source="registration"),
        _noisy(flows[~is_fixed], FLOW_ERROR, random).assign(source="address_changes"),
    ]
    return {
        "account_stocks": pd.concat(measured),
        "account_flows": pd.concat(moves),
        "admin_population": _admin_counts(stocks, random),
    }


def _admin_counts(stocks: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    """Records linger for young men who have left, and the census year shows by how much."""
    lingering = country.bump(stocks["age"].to_numpy(float), 32, 10) * np.where(stocks["sex"] == "male", 0.1, 0.04)
    by_area = random.normal(0, 0.01, len(AREA_CODES))[np.searchsorted(AREA_CODES, stocks["area_code"])]
    counted = random.binomial(stocks["people"], 0.97) + random.poisson(
        stocks["people"] * (0.04 + lingering + by_area).clip(0)
    )
    return stocks.drop(columns="people").assign(
        population=counted, census_population=stocks["people"].where(stocks["year"] == YEARS[0])
    )
