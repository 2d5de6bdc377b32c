"""Travellers who are not what their border records make them seem. No habit changes who truly migrates."""

import numpy as np
import pandas as pd

from popwarehouse.simulate.country import DAYS_PER_YEAR
from popwarehouse.simulate.flaws import Flaws
from popwarehouse.simulate.migrants import FIRST_DAY, LAST_DAY, STAYS, dates, visitors

COMMUTERS = 9 * 10**7
"""The first identifier of those who commute in."""
SECOND_PASSPORT = 2 * 10**8
"""What is added to a person's identifier on their other passport."""
_MONDAY, _MID_JUNE = 4, 165
"""Days from 1 January 1970."""
_SETTLING_DAYS = 150
"""No long absence comes closer than this to a move, which would leave the move's own date in doubt."""


def with_summers(presences: pd.DataFrame, flaws: Flaws, random: np.random.Generator) -> pd.DataFrame:
    is_chosen = (presences["reason"] == "study") & (random.random(len(presences)) < flaws.summers_at_home)
    summers = _MID_JUNE + (np.arange(FIRST_DAY // 366, LAST_DAY // 365 + 1) * DAYS_PER_YEAR).astype(int)
    trips = _each(presences[is_chosen], summers)
    out = trips["day"] + random.integers(-10, 10, len(trips))
    trips = trips.assign(out=out, back=out + random.integers(80, 105, len(trips)))
    return _split(presences, trips.query(f"arrives + {_SETTLING_DAYS} < out and back + {_SETTLING_DAYS} < ends"))


def with_commuters(
    presences: pd.DataFrame, flaws: Flaws, random: np.random.Generator
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The spells in the country, and the visas of those who commute in for two years without ever living here."""
    is_worker = presences.eval("reason == 'work' and ends - arrives > 365").to_numpy()
    goes_out, is_copied = is_worker & (random.random((2, len(presences))) < flaws.weekly_commuters)
    mondays = np.arange(FIRST_DAY - (FIRST_DAY - _MONDAY) % 7, LAST_DAY + 1, 7)

    def weeks(people: pd.DataFrame) -> pd.DataFrame:
        worked = _each(people, mondays).query("arrives < day and day + 4 < ends")
        return worked[random.random(len(worked)) < 0.9]

    incomers = visitors(presences, is_copied, COMMUTERS, 340, random).eval("ends = arrives + 730").assign(dies=STAYS)
    here = weeks(incomers).assign(arrives=lambda rows: rows["day"], ends=lambda rows: rows["day"] + 4)
    away = weeks(presences[goes_out]).assign(out=lambda rows: rows["day"], back=lambda rows: rows["day"] + 4)
    spells = pd.concat([_split(presences, away), here[presences.columns]], ignore_index=True)
    return spells, incomers.assign(start=incomers["arrives"], end=incomers["ends"])


def _each(spells: pd.DataFrame, days: np.ndarray) -> pd.DataFrame:
    return spells.reset_index(names="spell").merge(pd.DataFrame({"day": days}), how="cross")


def _split(presences: pd.DataFrame, trips: pd.DataFrame) -> pd.DataFrame:
    """The spells that are left between these trips abroad."""
    starts, ends = (
        pd.concat([presences[edge], trips.set_index("spell")[day]]).sort_values().sort_index(kind="stable")
        for edge, day in (("arrives", "back"), ("ends", "out"))
    )
    pieces = presences.loc[starts.index].reset_index(drop=True)
    return pieces.assign(arrives=starts.to_numpy(int), ends=ends.to_numpy(int))


def with_second_passports(
    visas: pd.DataFrame, crossings: pd.DataFrame, flaws: Flaws, random: np.random.Generator
) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """The visas, the crossings and the links. Each person changes passport while abroad, and needs no more visas."""
    settled = visas.query(f"end == {STAYS} and leaves > {LAST_DAY} and start + 365 < {LAST_DAY}")
    citizens = settled[random.random(len(settled)) < flaws.new_citizens].set_index("person_id")["start"] + 365
    is_return = (crossings["direction"] == "arrival") & (crossings["day"] > FIRST_DAY + 60)
    is_return &= crossings["day"] > crossings.groupby("person_id")["day"].transform("min")
    returns = crossings[is_return & crossings["person_id"].isin(visas["person_id"])]
    as_citizens = returns[returns["day"] > returns["person_id"].map(citizens)].groupby("person_id")["day"].min()
    others = returns[~returns["person_id"].isin(citizens.index)].sample(frac=1, random_state=random)
    others = others.drop_duplicates("person_id").set_index("person_id")["day"]
    changes = pd.concat([as_citizens, others[random.random(len(others)) < flaws.second_passports]])

    is_changed = crossings["day"] >= crossings["person_id"].map(changes)
    people = changes.index.union(citizens.index)
    links = pd.DataFrame(
        {
            "person_id": people,
            "linked_id": pd.Series(people + SECOND_PASSPORT, dtype="Int64").where(people.isin(changes.index)),
            "naturalised_on": pd.Series(dates(citizens), citizens.index).reindex(people).to_numpy(),
        }
    )
    return (
        visas[~(visas["start"] > visas["person_id"].map(changes))],
        crossings.assign(person_id=crossings["person_id"] + SECOND_PASSPORT * is_changed),
        links,
    )
