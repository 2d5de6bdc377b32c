"""A household survey of the simulated country, which the foreign-born, renters and poor neighbourhoods answer less."""

import numpy as np
import pandas as pd
from scipy.special import expit

from popwarehouse.simulate import country
from popwarehouse.simulate.country import stream
from popwarehouse.simulate.lives import Lives
from popwarehouse.simulate.payrolls import REGION_OF

PERIODS = pd.to_datetime(["2020-09-30", "2021-09-30"])
ISSUED_HOUSEHOLDS = 5_000
NEIGHBOURHOODS = 200
_BIRTHPLACES = np.array(["uk", "eu", "non_eu"])
_ACTIVITIES = np.array(["employed", "unemployed", "inactive", ""])
# Effects on the log odds, for the UK-born, EU-born and others.
_ON_WORK, _ON_RENTING, _ON_RESPONSE = np.array([[0, 0.6, -0.7], [0, 1.5, 1.1], [0, -1.1, -1.0]])


def neighbourhoods(seed: int) -> pd.DataFrame:
    random = stream(seed, "neighbourhoods")
    values = {"deprivation": random.normal(size=NEIGHBOURHOODS), "share_in_flats": random.beta(2, 5, NEIGHBOURHOODS)}
    codes = pd.Index([f"SIMN{number:03}" for number in range(NEIGHBOURHOODS)], name="neighbourhood_code")
    return pd.DataFrame(values, codes).round(3)


def residents(lives: Lives, regions: dict[str, pd.DataFrame], period: pd.Timestamp, seed: int) -> pd.DataFrame:
    """Everyone at the period's end, with a household, a birthplace, a tenure and a job or none."""
    random, places = stream(seed, "residents", period.date()), neighbourhoods(seed)
    counts = lives.population[lives.population["quarter"] == period]
    counts = counts.assign(area_code=counts["area_code"].map(REGION_OF))
    people = counts.loc[counts.index.repeat(counts["population"]), ["area_code", "sex", "age"]].reset_index(drop=True)
    age = people["age"].to_numpy(float)
    birthplace, household = np.zeros((2, len(people)), dtype=int)
    for region, stock in regions.items():
        here = np.flatnonzero(people["area_code"] == region)
        eu, non_eu = stock.loc[period, ["eu", "non_eu"]].round().astype(int)
        pull = 0.25 + country.bump(age[here], 35, 13)
        foreign = random.permutation(here[np.argsort(random.exponential(size=len(here)) / pull)[: eu + non_eu]])
        birthplace[foreign[:eu]], birthplace[foreign[eu:]] = 1, 2
        for group in range(3):
            alike = here[birthplace[here] == group]
            adults = alike[age[alike] >= 16]
            household[alike] = random.choice(adults[random.random(len(adults)) < 0.5], len(alike))
    # A household is numbered after one of its region's adults, so draws by person serve households too.
    place = random.integers(NEIGHBOURHOODS, size=len(people))[household]
    deprivation, flats = places.to_numpy()[place].T
    rents = random.random(len(people))[household] < expit(-1.1 + _ON_RENTING[birthplace] + 0.5 * deprivation)
    by_age = np.interp(age, [16, 25, 50, 62, 70, 80], [-0.8, 1.9, 2.0, 0.3, -2.2, -4.5])
    works = random.random(len(people)) < expit(by_age + _ON_WORK[birthplace] - 0.7 * rents - 0.45 * deprivation)
    seeks = (random.random(len(people)) < 0.17) & (age < 65)
    return people.assign(
        household_id=household,
        neighbourhood_code=places.index[place],
        country_of_birth=_BIRTHPLACES[birthplace],
        tenure=np.where(rents, "rented", "owned"),
        economic_activity=_ACTIVITIES[np.select([age < 16, works, seeks], [3, 0, 1], 2)],
        response_chance=expit(0.8 + _ON_RESPONSE[birthplace] - 0.6 * rents - 0.4 * deprivation - 1.2 * flats),
    )


def interview(people: pd.DataFrame, period: pd.Timestamp, seed: int) -> dict[str, pd.DataFrame]:
    random, households = stream(seed, "labour_survey", period.date()), people.drop_duplicates("household_id")
    issued = households.sample(min(ISSUED_HOUSEHOLDS, len(households)), random_state=random)
    responding = issued.loc[random.random(len(issued)) < issued["response_chance"], "household_id"]
    responses = people[people["household_id"].isin(responding)]
    # The old weights know only region, sex and broad age.
    cell = [people["area_code"], people["sex"], np.digitize(people["age"], [16, 35, 50, 65])]
    previous = 1 / people["household_id"].isin(responding).groupby(cell).transform("mean")
    responses = responses.drop(columns=["neighbourhood_code", "response_chance"]).assign(
        design_weight=round(len(households) / len(issued), 4), previous_weight=previous[responses.index].round(4)
    )
    tables = {
        "lfs_responses": responses.rename_axis("person_id").reset_index(),
        "lfs_issued_sample": issued[["household_id", "neighbourhood_code"]],
        "tenure_shares": people["tenure"].value_counts(normalize=True).round(4).rename("share").reset_index(),
    }
    return {name: table.assign(period_end=period) for name, table in tables.items()}


def observe(by_period: dict[pd.Timestamp, pd.DataFrame], seed: int, sample: int = 0) -> dict[str, pd.DataFrame]:
    """Each value of `sample` is another draw from the same people."""
    rounds = [interview(people, period, seed + sample) for period, people in by_period.items()]
    described = neighbourhoods(seed).rename_axis(columns="characteristic").stack().rename("value").reset_index()
    return {name: pd.concat([tables[name] for tables in rounds], ignore_index=True) for name in rounds[0]} | {
        "neighbourhoods": described
    }


def truth(by_period: dict[pd.Timestamp, pd.DataFrame]) -> pd.DataFrame:
    """People aged 16 to 64."""
    counts = {
        period: people[people["age"].between(16, 64)].groupby(["country_of_birth", "economic_activity"]).size()
        for period, people in by_period.items()
    }
    return pd.concat(counts, names=["period_end"]).rename("people").reset_index()
