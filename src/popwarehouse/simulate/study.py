"""A longitudinal study, member by member over six censuses. It is as large as England and Wales's 1% sample."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from popwarehouse.simulate import country
from popwarehouse.simulate.country import Floats, stream

CENSUS_YEARS = range(1971, 2022, 10)
FOUNDERS = 500_000
_CONTINUING, _FIRST_FOUND, _IMMIGRANT, _BIRTH, _MISSED, _UNRECORDED = range(6)
_ENTRANTS_PER_FOUNDER = {_BIRTH: 0.13, _IMMIGRANT: 0.035, _UNRECORDED: 0.015}
_GROUPS = 18


def response_rate(age: Floats, is_male: NDArray[np.bool_]) -> Floats:
    """The chance of being counted at the last census. It is the same throughout a five-year group."""
    return 0.97 - np.where(is_male, 0.09, 0.05) * country.bump(age // 5 * 5 + 2.0, 26, 9)


@dataclass(frozen=True)
class Decade:
    """Everyone who was linked to the study at some time in the ten years to a census."""

    year: int
    member_id: NDArray[np.int64]
    age: NDArray[np.int64]
    is_male: NDArray[np.bool_]
    origin: NDArray[np.int64]
    has_left: NDArray[np.bool_]
    is_found: NDArray[np.bool_]


def follow(seed: int, founders: int = FOUNDERS, earlier_response: float = 1.0) -> list[Decade]:
    """The base decade's census misses nobody, and those between it and the last find `earlier_response` of members."""
    random, ages = stream(seed, "study"), np.arange(100.0)
    survival = np.exp(-np.cumsum(country.death_rate(ages, ages < 0)))
    age, is_male = random.choice(100, founders, p=survival / survival.sum()), random.random(founders) < 0.5
    member_id, origin, next_id = np.arange(founders), np.full(founders, _CONTINUING), founders
    decades = [Decade(CENSUS_YEARS[0], member_id, age, is_male, origin, age < 0, age >= 0)]
    arrival = 0.08 + country.bump(ages, 28, 9)
    for year in CENSUS_YEARS[1:]:
        entry = np.repeat(list(_ENTRANTS_PER_FOUNDER), [int(founders * n) for n in _ENTRANTS_PER_FOUNDER.values()])
        count = len(entry)
        entry_age = np.where(
            entry == _BIRTH, random.integers(10, size=count), random.choice(100, count, p=arrival / arrival.sum())
        )
        member_id, next_id = np.append(member_id, next_id + np.arange(count)), next_id + count
        age, origin = np.append(age + 10, entry_age), np.append(origin, entry)
        is_male = np.append(is_male, random.random(count) < 0.51)
        leaving, losing, finding = _chances(year, earlier_response)[:, origin, is_male.astype(int), age.clip(max=119)]
        has_left = random.random(len(age)) < leaving
        is_linked = ~has_left & (random.random(len(age)) >= losing)
        is_found = is_linked & (random.random(len(age)) < finding)
        decades.append(Decade(year, member_id, age, is_male, origin, has_left, is_found))
        stays = is_linked & (is_found | (origin != _UNRECORDED))
        origin = np.select([~is_found, origin == _UNRECORDED], [_MISSED, _FIRST_FOUND], _CONTINUING)
        member_id, age, is_male, origin = member_id[stays], age[stays], is_male[stays], origin[stays]
    return decades


def _chances(year: int, earlier_response: float) -> Floats:
    """[leaving, losing the link or being found; origin; is male; age at the census]."""
    origin, sex, age = np.indices((6, 2, 120))
    is_male, years = sex == 1, np.select([origin == _UNRECORDED, np.isin(origin, (_BIRTH, _IMMIGRANT))], [0, 5], 10)
    midway = np.maximum(age - 5.0, 1)
    leaving = 1 - np.exp(-years * (country.death_rate(midway, is_male) + country.emigration_rate(midway) / 2))
    settled = 0.04 + np.where(is_male, 0.06, 0.04) * country.bump(age // 5 * 5 + 2.0, 28, 10)
    losing = np.select([origin == _UNRECORDED, origin == _IMMIGRANT, origin == _BIRTH], [0, 0.3, 0.045], settled)
    finding = np.full(age.shape, 1.0 if year == CENSUS_YEARS[1] else earlier_response)
    return np.array([leaving, losing, response_rate(age, is_male) if year == CENSUS_YEARS[-1] else finding])


def counts(decades: list[Decade]) -> pd.DataFrame:
    tables = []
    for number, decade in enumerate(decades):
        came = [decade.origin == origin for origin in range(6)]
        columns = {"found": decade.is_found & ~came[_UNRECORDED]}
        if number:
            columns |= {
                "first_found": decade.is_found & came[_UNRECORDED],
                "continuing_exits": decade.has_left & came[_CONTINUING],
                "first_found_exits": decade.has_left & came[_FIRST_FOUND],
                "immigrants": came[_IMMIGRANT],
                "immigrant_exits": decade.has_left & came[_IMMIGRANT],
                "births": came[_BIRTH],
                "birth_exits": decade.has_left & came[_BIRTH],
            }
        if number == 1:
            lost = {"continuing_lost": _CONTINUING, "immigrants_lost": _IMMIGRANT, "births_lost": _BIRTH}
            columns |= {name: came[origin] & ~decade.has_left & ~decade.is_found for name, origin in lost.items()}
        cell = decade.is_male * _GROUPS + (decade.age // 5).clip(max=_GROUPS - 1)
        grid = pd.MultiIndex.from_product(
            [[decade.year], ["female", "male"], range(0, 5 * _GROUPS, 5)], names=["census_year", "sex", "age_from"]
        )
        tables.append(
            pd.DataFrame({name: np.bincount(cell[who], minlength=len(grid)) for name, who in columns.items()}, grid)
        )
    return pd.concat(tables).astype("Int64").reset_index()


def events(decades: list[Decade]) -> pd.DataFrame:
    """The same study as member-level records. Census day is 21 March, and everyone's birthday is 1 January."""
    tables = []
    for decade in decades:
        born = (decade.year - decade.age - 1970).astype("datetime64[Y]").astype("datetime64[s]")
        day = np.datetime64(f"{decade.year}-03-21", "s")
        members = pd.DataFrame(
            {"member_id": decade.member_id, "sex": np.where(decade.is_male, "male", "female"), "date_of_birth": born}
        )
        kinds = {
            "birth": (decade.origin == _BIRTH, members["date_of_birth"]),
            "immigration": (decade.origin == _IMMIGRANT, day - np.timedelta64(60, "D")),
            "emigration": (decade.has_left & (decade.age < 50), day - np.timedelta64(5, "D")),
            "death": (decade.has_left & (decade.age >= 50), day - np.timedelta64(5, "D")),
            "census": (decade.is_found, day),
        }
        tables += [members.assign(event=event, event_date=date)[who] for event, (who, date) in kinds.items()]
    return pd.concat(tables, ignore_index=True)
