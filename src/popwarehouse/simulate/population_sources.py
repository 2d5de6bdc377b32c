"""The inputs of the quarterly population, observed from simulated lives, and the truth to score them against."""

import numpy as np
import pandas as pd

from popwarehouse.simulate import country, registration
from popwarehouse.simulate.country import AREA_CODES, QUARTER_ENDS, stream
from popwarehouse.simulate.lives import DIRECTIONS, Lives
from popwarehouse.simulate.tally import tally

MID_YEARS = range(2020, 2024)
QUARTERS_BEHIND = {"internal": 3, "ips": 4, "visitor_switcher": 4, "irish": 4}
SURVEY_SAMPLING_RATE = 0.25
SWITCHERS_PER_MIGRANT = 0.05


def observe(lives: Lives, seed: int) -> dict[str, pd.DataFrame]:
    return {
        "areas": _areas(),
        "mid_year_estimates": _mid_year_estimates(lives, seed),
        "births": registration.births(lives, seed),
        **registration.deaths(lives, seed),
        "migration_flows": _migration_flows(lives, seed),
        **_asylum(lives, seed),
    }


def truth(lives: Lives) -> dict[str, pd.DataFrame]:
    kinds = ["birth", "death", *DIRECTIONS]
    events = tally(lives.events, {"quarter": QUARTER_ENDS[1:], "area_code": AREA_CODES, "kind": kinds}, "count")
    return {"population": lives.population, "events": events}


def _areas() -> pd.DataFrame:
    regions = [(code, name, country.COUNTRY[0]) for code, name in country.REGIONS.items()]
    places = [(place.code, place.name, place.region) for place in country.PLACES]
    return pd.DataFrame(
        [(*country.COUNTRY, None), *regions, *places], columns=["area_code", "area_name", "parent_code"]
    )


def _mid_year_estimates(lives: Lives, seed: int) -> pd.DataFrame:
    """The truth, with an error in each area's level that wanders from year to year."""
    days = lives.population["quarter"].dt
    estimates = lives.population[(days.month == 6) & days.year.isin(MID_YEARS)].assign(year=days.year)
    errors = np.cumsum(stream(seed, "mid_year").normal(0, 0.001, (len(MID_YEARS), len(AREA_CODES))), axis=0)
    error = errors[estimates["year"] - MID_YEARS[0], np.searchsorted(AREA_CODES, estimates["area_code"])]
    rounding = stream(seed, "mid_year_rounding").random(len(estimates))
    estimates["population"] = np.floor(estimates["population"] * (1 + error) + rounding).astype(int)
    return estimates[["year", "area_code", "sex", "age", "population"]]


def _migration_flows(lives: Lives, seed: int) -> pd.DataFrame:
    moves = lives.events[lives.events["kind"].isin(list(DIRECTIONS))]
    moves = moves.assign(
        component=moves["route"].mask(moves["kind"].str.startswith("move"), "internal"),
        direction=moves["kind"].map(DIRECTIONS),
    )
    tables = []
    for component, lag in QUARTERS_BEHIND.items():
        axes = {"quarter": QUARTER_ENDS[1:-lag], "area_code": AREA_CODES, "component": [component]}
        table = tally(moves, axes | {"direction": ["in", "out"]}, "count").assign(status="final")
        if component == "ips":
            # The survey samples intentions, so it also counts people who then change their minds.
            random, migrants = stream(seed, "passenger_survey"), table["count"].to_numpy(int)
            switchers = random.poisson(SWITCHERS_PER_MIGRANT * migrants)
            table["count"] = random.binomial(migrants + switchers, SURVEY_SAMPLING_RATE) / SURVEY_SAMPLING_RATE
            table["migrant_switchers"] = (table["count"] * SWITCHERS_PER_MIGRANT / (1 + SWITCHERS_PER_MIGRANT)).round(1)
            table.loc[table["quarter"] == table["quarter"].max(), "status"] = "provisional"
        tables.append(table)
    return pd.concat(tables, ignore_index=True)


def _asylum(lives: Lives, seed: int) -> dict[str, pd.DataFrame]:
    random, seekers = stream(seed, "asylum"), lives.events[lives.events["route"] == "asylum"]
    axes = {"quarter": QUARTER_ENDS[1:]}
    arrivals = seekers[seekers["kind"] == "immigration"]
    table = tally(seekers[seekers["kind"] == "emigration"], axes, "departures_after_year")
    stayers = tally(arrivals, axes, "count")["count"].to_numpy(int)
    removals = random.poisson(0.15 * stayers)
    dependants = random.binomial(stayers + removals, 0.2)
    is_recent = table["quarter"] >= QUARTER_ENDS[-4]
    table = table.assign(
        applications=stayers + removals - dependants,
        dependants=dependants,
        removals_within_year=pd.Series(removals, dtype="Int64").mask(is_recent),
        status=np.where(is_recent, "provisional", "final"),
    )
    shares = tally(arrivals, {"area_code": AREA_CODES}, "share")
    return {
        "asylum_applications": table,
        "asylum_shares": shares.assign(share=(shares["share"] / len(arrivals)).round(4)),
    }
