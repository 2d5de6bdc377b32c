"""Individual people, followed quarter by quarter through births, deaths and moves."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from popwarehouse.simulate import country
from popwarehouse.simulate.country import DAYS_PER_YEAR, Floats, stream

ROUTES = {"ips": 0.8, "visitor_switcher": 0.08, "irish": 0.04, "asylum": 0.08}
DIRECTIONS = {"move_in": "in", "immigration": "in", "move_out": "out", "emigration": "out"}
ARRIVALS_PER_HEAD = 0.01
SETTLING_SHARE = 0.55
EARLIER_YEARS = 6
MALE_SHARE_AT_BIRTH = 0.513
_NEVER = np.datetime64("2200-01-01", "s")


@dataclass(frozen=True)
class Lives:
    events: pd.DataFrame
    """One row per birth, death, move_in, move_out, immigration and emigration, with its day and its person."""
    population: pd.DataFrame
    """Residents at each quarter's end, by area, sex and age."""


def whole_years(born: pd.Series, on: pd.Series | pd.Timestamp) -> pd.Series:
    """Age at last birthday."""
    day = pd.Series(on, index=born.index).dt
    return day.year - born.dt.year - (day.month * 100 + day.day < born.dt.month * 100 + born.dt.day)


def by_mid_year(events: pd.DataFrame) -> pd.DataFrame:
    """Each event with its year to 30 June, and its person's age at the end of that year."""
    year = events["day"].dt.year + (events["day"].dt.month > 6)
    age = whole_years(events["born"], pd.to_datetime(pd.DataFrame({"year": year, "month": 6, "day": 30})))
    return events.assign(year=year, age=age.clip(upper=country.TOP_AGE))


def _days(count: Floats) -> NDArray[np.timedelta64]:
    return np.floor(count).astype("timedelta64[D]").astype("timedelta64[s]")


def _choose(weights: Floats, random: np.random.Generator) -> NDArray[np.int64]:
    """One column for each row, in proportion to the row's weights."""
    cumulative = weights.cumsum(axis=1)
    return (cumulative < random.random((len(weights), 1)) * cumulative[:, -1:]).sum(axis=1)


def _people(born: NDArray[np.datetime64], is_male: NDArray[np.bool_], place: NDArray[np.int64]) -> pd.DataFrame:
    return pd.DataFrame({"born": born, "is_male": is_male, "place": place, "route": "ips", "leaves": _NEVER})


def _founders(count: int, random: np.random.Generator) -> pd.DataFrame:
    ages = np.arange(100.0)
    survival = np.exp(-np.cumsum(country.death_rate(ages, np.zeros(100, dtype=bool))))
    cohort_size = survival * (1 + 0.25 * country.bump(ages, 47, 7) + 0.15 * country.bump(ages, 27, 5) - 0.004 * ages)
    age = random.choice(ages, count, p=cohort_size / cohort_size.sum()) + random.random(count)
    is_male = random.random(count) < 0.51 - 0.15 * np.clip((age - 65) / 30, 0, 1)
    # Residents are spread less sharply than movers, because most people have not moved lately.
    sizes = np.array([place.size for place in country.PLACES])
    place = _choose(np.sqrt(country.pull(age) * sizes), random)
    return _people(country.START.to_datetime64().astype("datetime64[s]") - _days(age * DAYS_PER_YEAR), is_male, place)


class _Quarter:
    """One quarter's draws. A resident has at most one of death, emigration and a move in it."""

    def __init__(self, start: pd.Timestamp, end: pd.Timestamp, seed: int) -> None:
        self.start, self.end = start.to_datetime64().astype("datetime64[s]"), end
        self.length = (end - start).days
        self.season = end.quarter - 1
        self.random = stream(seed, "lives", end.date())
        self.events: list[pd.DataFrame] = []

    def some_days(self, count: int) -> NDArray[np.datetime64]:
        return self.start + _days(1 + self.random.random(count) * self.length)

    def happens(self, yearly_rate: Floats, seasons: tuple[float, ...]) -> NDArray[np.bool_]:
        chance = 1 - np.exp(-yearly_rate * seasons[self.season] * self.length / DAYS_PER_YEAR)
        return self.random.random(len(chance)) < chance

    def record(self, kind: str, people: pd.DataFrame, days: NDArray[np.datetime64] | pd.Series) -> None:
        self.events.append(people.drop(columns="leaves").assign(kind=kind, day=days, quarter=self.end))

    def ages(self, people: pd.DataFrame) -> Floats:
        return ((self.start - people["born"]).dt.days.to_numpy() + self.length / 2) / DAYS_PER_YEAR

    def newborns(self, residents: pd.DataFrame) -> pd.DataFrame:
        rate = country.birth_rate(self.ages(residents)) * ~residents["is_male"].to_numpy()
        places = residents["place"].to_numpy()[self.happens(rate, country.BIRTH_SEASONS)]
        return _people(self.some_days(len(places)), self.random.random(len(places)) < MALE_SHARE_AT_BIRTH, places)

    def immigrants(self, yearly_number: float) -> pd.DataFrame:
        random = self.random
        count = random.poisson(yearly_number / 4 * country.ARRIVAL_SEASONS[self.season])
        age = np.where(
            random.random(count) < 0.1, random.uniform(0, 16, count), 17 + random.gamma(2, 5.5, count).clip(max=75)
        )
        arrives = self.some_days(count)
        people = _people(
            arrives - _days(age * DAYS_PER_YEAR), random.random(count) < 0.5, _choose(country.pull(age), random)
        )
        stay = _days(DAYS_PER_YEAR * (1.01 + random.exponential(1.8, count)))
        people["leaves"] = np.where(random.random(count) < SETTLING_SHARE, _NEVER, arrives + stay)
        return people.assign(route=random.choice(list(ROUTES), count, p=list(ROUTES.values())), arrives=arrives)

    def survivors(self, residents: pd.DataFrame) -> pd.DataFrame:
        age = self.ages(residents)
        dies = self.happens(country.death_rate(age, residents["is_male"].to_numpy()), country.DEATH_SEASONS)
        is_due = (residents["leaves"] <= self.end).to_numpy()
        chooses = (
            self.happens(country.emigration_rate(age), country.MOVE_SEASONS)
            & (residents["leaves"] == _NEVER).to_numpy()
        )
        emigrates = ~dies & (is_due | chooses)
        moves = ~dies & ~emigrates & self.happens(country.move_rate(age), country.MOVE_SEASONS)
        self.record("death", residents[dies], self.some_days(int(dies.sum())))
        leaving = residents[emigrates]
        self.record("emigration", leaving, leaving["leaves"].where(is_due[emigrates], self.some_days(len(leaving))))

        weights = country.pull(age[moves])
        weights[np.arange(moves.sum()), residents["place"][moves]] = 0
        days = self.some_days(moves.sum())
        self.record("move_out", residents[moves], days)
        residents.loc[moves, "place"] = _choose(weights, self.random)
        self.record("move_in", residents[moves], days)
        return residents[~dies & ~emigrates]


def _labelled(people: pd.DataFrame) -> pd.DataFrame:
    return people.assign(
        area_code=country.AREA_CODES[people["place"]], sex=np.where(people["is_male"], "male", "female")
    )


def _count(residents: pd.DataFrame, day: pd.Timestamp) -> pd.DataFrame:
    ages = country.TOP_AGE + 1
    cell = (residents["place"] * 2 + residents["is_male"]) * ages + whole_years(residents["born"], day).clip(
        upper=ages - 1
    )
    grid = pd.MultiIndex.from_product(
        [[day], country.AREA_CODES, ["female", "male"], range(ages)], names=["quarter", "area_code", "sex", "age"]
    )
    return pd.DataFrame({"population": np.bincount(cell, minlength=len(grid))}, index=grid).reset_index()


def _immigration_levels(seed: int) -> Floats:
    """Immigration drifts, so that there is something to forecast."""
    return np.exp(np.cumsum(stream(seed, "drift").normal(0.004, 0.025, len(country.QUARTER_ENDS) - 1)))


def immigrants_alone(seed: int, yearly_number: int, settlers_leaving: float = 0.005) -> pd.DataFrame:
    """The events of immigrants, without the country around them. Quick enough to repeat hundreds of times.

    Some came in the years before the records begin. Those who meant to settle leave at a yearly rate.
    """
    ends = pd.date_range(end=country.END, periods=len(country.QUARTER_ENDS) + 4 * EARLIER_YEARS, freq="QE", unit="s")
    levels = np.r_[np.ones(4 * EARLIER_YEARS), _immigration_levels(seed)]
    spans = zip(pairwise(ends), levels, strict=True)
    people = pd.concat(
        [_Quarter(*span, seed).immigrants(yearly_number * level) for span, level in spans], ignore_index=True
    )
    years = 5 + stream(seed, "settlers").exponential(1 / max(settlers_leaving, 1e-9), len(people)).clip(max=100)
    people["leaves"] = people["leaves"].mask(
        people["leaves"] == _NEVER, people["arrives"] + _days(years * DAYS_PER_YEAR)
    )
    people = _labelled(people[people["leaves"] > country.START]).rename_axis("person_id").reset_index()
    leavers = people[people["leaves"] <= country.END]
    return pd.concat(
        [
            people.assign(kind="immigration", day=people["arrives"]),
            leavers.assign(kind="emigration", day=leavers["leaves"]),
        ]
    )


def live(seed: int, people: int) -> Lives:
    residents = _founders(people, stream(seed, "founders"))
    next_id = people
    events, counts = [], [_count(residents, country.START)]
    for (start, end), level in zip(pairwise(country.QUARTER_ENDS), _immigration_levels(seed), strict=True):
        quarter = _Quarter(start, end, seed)
        newborns, immigrants = quarter.newborns(residents), quarter.immigrants(people * ARRIVALS_PER_HEAD * level)
        newborns.index += next_id
        immigrants.index += next_id + len(newborns)
        next_id += len(newborns) + len(immigrants)
        quarter.record("birth", newborns, newborns["born"])
        arrives = immigrants.pop("arrives")
        quarter.record("immigration", immigrants, arrives)
        residents = pd.concat([quarter.survivors(residents), newborns, immigrants])
        events += quarter.events
        counts.append(_count(residents, end))
    all_events = _labelled(pd.concat(events)).drop(columns=["place", "is_male"]).rename_axis("person_id").reset_index()
    return Lives(all_events, pd.concat(counts, ignore_index=True))
