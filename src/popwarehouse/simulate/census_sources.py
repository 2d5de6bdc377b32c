"""A census of the simulated country whose estimate lacks some young men, and the evidence to set beside it."""

import numpy as np
import pandas as pd

from popwarehouse.simulate import country, study
from popwarehouse.simulate.country import TOP_AGE, stream
from popwarehouse.simulate.lives import DIRECTIONS, MALE_SHARE_AT_BIRTH, Lives, by_mid_year
from popwarehouse.simulate.tally import tally

CENSUS_DAY = pd.Timestamp("2021-03-31")
MEN_LEFT_OUT = 0.04
"""The share of men aged 20 to 34 whom the coverage adjustment fails to restore."""
_YEARS = range(2017, 2024)
_BY_AGE = {"sex": ["female", "male"], "age": range(TOP_AGE + 1)}


def census(people: pd.DataFrame, men_left_out: float = MEN_LEFT_OUT) -> pd.DataFrame:
    """`people` is the true population by area, sex and age. Areas that draw workers are harder to count."""
    is_male, true = people["sex"] == "male", people["population"]
    hard = true * people["area_code"].map({place.code: place.worker_pull for place in country.PLACES})
    cell = [people["sex"], people["age"]]
    spread = (hard / hard.groupby(cell).transform("sum") * true.groupby(cell).transform("sum")).fillna(0)
    missed = spread * (1 - study.response_rate(people["age"].to_numpy(), is_male.to_numpy()))
    left_out = spread * men_left_out * (is_male & people["age"].between(20, 34))
    return people.assign(
        census_year=CENSUS_DAY.year, counted=(true - missed).round(2), estimated=(true - left_out).round(2)
    )


def national(areas: pd.DataFrame) -> pd.DataFrame:
    groups = areas.assign(age_from=(areas["age"] // 5 * 5).clip(upper=85)).groupby(["census_year", "sex", "age_from"])
    return groups[["counted", "estimated", "population"]].sum().round(2).reset_index()


def on_census_day(lives: Lives) -> pd.DataFrame:
    return lives.population[lives.population["quarter"] == CENSUS_DAY].drop(columns="quarter")


def observe(lives: Lives, seed: int) -> dict[str, pd.DataFrame]:
    random, areas = stream(seed, "census_sources"), census(on_census_day(lives))
    nation = national(areas)
    true = nation.pivot(index=["census_year", "age_from"], columns="sex", values="population")
    earlier = 100 * true["male"] / true["female"] + random.normal(0, 0.5, len(true))
    rates = pd.MultiIndex.from_product([["female", "male"], range(101)], names=["sex", "age"]).to_frame(index=False)
    at_birth = 100 * MALE_SHARE_AT_BIRTH / (1 - MALE_SHARE_AT_BIRTH)
    return {
        "ls_counts": study.counts(study.follow(seed)),
        "census_estimates": areas.drop(columns="population"),
        "census_population": nation.drop(columns="population"),
        "ls_earlier_run": earlier.clip(5, 500).round(3).rename("ls_sex_ratio").reset_index(),
        "life_table": rates.assign(
            mortality_rate=country.death_rate(rates["age"] + 0.5, rates["sex"] == "male").round(6)
        ),
        "birth_sex_ratios": pd.DataFrame({"year": range(1910, 2024), "sex_ratio": round(at_birth, 2)}),
        "population_stocks": _patient_register(lives),
        **_flows(lives, random),
    }


def _patient_register(lives: Lives) -> pd.DataFrame:
    """Young men stay on a doctor's list long after they have left."""
    people = lives.population[lives.population["quarter"].isin(pd.to_datetime(["2016-06-30", "2021-06-30"]))]
    stock = people.groupby([people["quarter"].dt.year.rename("year"), "sex", "age"])["population"].sum().reset_index()
    inflation = 1 + 0.15 * (stock["sex"] == "male") * country.bump(stock["age"], 35, 9)
    return stock.assign(source="Simulated patient register", population=(stock["population"] * inflation).round())


def _flows(lives: Lives, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    events = by_mid_year(lives.events[lives.events["kind"].isin(["immigration", "emigration", "death"])])
    events["direction"] = events["kind"].map(DIRECTIONS)
    moves = tally(events, {"year": _YEARS, "direction": ["in", "out"], **_BY_AGE}, "migrants")
    chance = np.where((moves["sex"] == "male") & (moves["direction"] == "out"), 0.3, 0.25)
    survey = moves.assign(
        source="Simulated survey", migrants=4 * random.binomial(moves["migrants"].to_numpy(int), chance)
    )
    return {
        "migration_by_age": pd.concat([moves.assign(source="mid_year_estimates"), survey]),
        "cohort_deaths": tally(events[events["kind"] == "death"], {"year": _YEARS, **_BY_AGE}, "deaths"),
    }
