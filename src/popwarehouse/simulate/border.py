"""Visas and crossings of non-EU nationals, with the flaws of real border data."""

import numpy as np
import pandas as pd

from popwarehouse.simulate import travel_habits
from popwarehouse.simulate.country import DAYS_PER_YEAR, stream
from popwarehouse.simulate.flaws import MODEST, Flaws
from popwarehouse.simulate.migrants import FIRST_DAY, LAST_DAY, STAYS, dates, drifting, visitors

EARLY_LEAVERS = {"study": 0.12, "work": 0.08, "family": 0.04}
VISA_DAYS = {"study": (400, 1200), "work": (730, 1500), "family": (900, 1100)}
DAYS_TO_SETTLEMENT = 1825
LEAVES_AS_VISA_ENDS = 0.7
GOES_HOME_BETWEEN_VISAS = 0.05
TRIPS_PER_HALF_YEAR = 0.4
SUMMERS_AWAY = 0.2
"""The share of students' trips that last two or three months."""
DUPLICATED_CROSSINGS = 0.003
UNUSED_VISAS = 0.03
SHORT_LEAVE_DAYS = 350
RENEWED_IDENTIFIER = 5 * 10**7


def observe(people: pd.DataFrame, seed: int, flaws: Flaws = MODEST) -> dict[str, pd.DataFrame]:
    random = stream(seed, "border")
    residents = people[people["nationality"] == "non_eu"]
    share = sum(
        drifting(seed, f"early {reason}", rate, residents["arrives"]) * (residents["reason"] == reason).to_numpy()
        for reason, rate in EARLY_LEAVERS.items()
    )
    early = visitors(residents, random.random(len(residents)) < share, 10**7, 340, random)
    is_new_student = residents.eval(f"reason == 'study' and arrives > {LAST_DAY - 365}").to_numpy()
    is_copied = is_new_student & (random.random(len(residents)) < flaws.students_leaving_early)
    dropouts = visitors(residents, is_copied, 7 * 10**7, 340, random).assign(leaves=STAYS)
    tourists = visitors(residents, random.random(len(residents)) < 0.1, 2 * 10**7, 60, random)
    absent = visitors(residents, random.random(len(residents)) < UNUSED_VISAS, 3 * 10**7, 340, random)
    visas, presences = _leave(
        pd.concat([residents, early.assign(leaves=early["ends"]), dropouts], ignore_index=True), seed, flaws, random
    )
    habits = stream(seed, "travel habits")
    spells, commuters = travel_habits.with_commuters(
        travel_habits.with_summers(presences, flaws, habits), flaws, habits
    )
    trips = pd.concat([spells, tourists, _visits_home(presences, flaws, random)], ignore_index=True)
    visas, crossings, renewed = _second_identifiers(visas, _crossings(trips, flaws, random), flaws, random)
    visas, crossings, passports = travel_habits.with_second_passports(visas, crossings, flaws, habits)
    short = [
        group.assign(start=group["arrives"], end=group["arrives"] + days, reason=reason)
        for group, days, reason in ((tourists, 180, "visit"), (absent, 700, "study"))
    ]
    visas = pd.concat([visas, commuters, *short], ignore_index=True)
    visas = visas[(visas["end"] > FIRST_DAY) & (visas["start"] >= _day(flaws.visas_from_year))].reset_index(drop=True)
    crossings = crossings[crossings["day"] >= max(_day(flaws.crossings_from_year), FIRST_DAY + 1)].reset_index(
        drop=True
    )
    table = visas[["person_id", "nationality", "reason", "sex", "birth_year", "area_code"]].assign(
        start_date=dates(visas["start"]), end_date=pd.Series(dates(visas["end"])).mask(visas["end"] == STAYS)
    )
    crossings["crossing_date"] = dates(crossings.pop("day"))
    records = {"visas": table.rename(columns={"reason": "visa_type"}), "border_crossings": crossings}
    links = pd.concat([renewed, passports], ignore_index=True)
    links = links[habits.random(len(links)) >= flaws.unlinked_identifiers].reset_index(drop=True)
    return records | ({"linked_identifiers": links} if len(links) else {})


def _day(year: float) -> int:
    return int((year - 1970) * DAYS_PER_YEAR)


def _leave(
    people: pd.DataFrame, seed: int, flaws: Flaws, random: np.random.Generator
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each person's visas, renewed for as long as they stay, and their spells in the country."""
    early_start = np.minimum(random.integers(0, 30, len(people)), (people["age_in"] * 365).astype(int))
    holders = people.assign(start=people["arrives"] - early_start, first_arrival=people["arrives"])
    is_short = (people["reason"] == "work") & (
        stream(seed, "short leave").random(len(people)) < flaws.short_first_leave
    )
    visas, presences = [], []
    while len(holders):
        count = len(holders)
        shortest, longest = np.array([VISA_DAYS[reason] for reason in holders["reason"]]).T
        is_settled = holders["start"] - holders["first_arrival"] >= DAYS_TO_SETTLEMENT
        end = (holders["start"] + random.integers(shortest, longest)).mask(is_settled, STAYS)
        end = end.mask(is_short, holders["start"] + SHORT_LEAVE_DAYS)
        is_timed = (
            ~is_settled
            & (holders["leaves"] < end)
            & (random.random(count) < drifting(seed, "timed", LEAVES_AS_VISA_ENDS, holders["leaves"]))
        )
        holders = holders.assign(end=end.mask(is_timed, holders["leaves"] + random.integers(0, 15, count)))
        visas.append(holders)
        gap = random.integers(30, 240, count)
        goes_home = random.random(count) < drifting(seed, "home", GOES_HOME_BETWEEN_VISAS, holders["end"])
        goes_home &= (holders["ends"] > holders["end"] + gap + 380).to_numpy() & ~is_short.to_numpy()
        renews = (holders["ends"] > holders["end"]) & (holders["end"] < LAST_DAY)
        wait = np.where(random.random(count) < flaws.late_renewals, random.integers(14, 61, count), 1)
        start = holders["end"] + np.where(
            goes_home, gap, np.minimum(wait, (holders["ends"] - holders["end"]).clip(lower=1))
        )
        goes_on = renews & (goes_home | (start <= LAST_DAY))
        presences += [holders[~goes_on], holders.assign(ends=holders["end"])[renews & goes_home]]
        holders = holders.assign(start=start, arrives=start.where(goes_home, holders["arrives"]))[
            renews & (start <= LAST_DAY)
        ]
        is_short = pd.Series(False, holders.index)
    return pd.concat(visas, ignore_index=True), pd.concat(presences, ignore_index=True)


def _visits_home(presences: pd.DataFrame, flaws: Flaws, random: np.random.Generator) -> pd.DataFrame:
    gone = presences.query(f"end == {STAYS} and leaves < {LAST_DAY}")
    gone = gone[random.random(len(gone)) < flaws.visiting_emigrants]
    visits = gone.merge(pd.DataFrame({"years": np.arange(1, 20)}), how="cross")
    arrives = visits["leaves"] + 365 * visits["years"] - random.integers(0, 200, len(visits))
    return visits.assign(arrives=arrives, ends=arrives + 10)[arrives <= LAST_DAY]


def _second_identifiers(
    visas: pd.DataFrame, crossings: pd.DataFrame, flaws: Flaws, random: np.random.Generator
) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    renewals = visas[visas.duplicated("person_id")].sample(frac=1, random_state=random).drop_duplicates("person_id")
    changes = renewals.set_index("person_id")["start"].iloc[
        : round(flaws.second_identifiers * visas["person_id"].nunique())
    ]

    def renamed(rows: pd.DataFrame, day: str) -> pd.DataFrame:
        is_renamed = rows[day] >= rows["person_id"].map(changes)
        return rows.assign(person_id=rows["person_id"] + RENEWED_IDENTIFIER * is_renamed)

    links = pd.DataFrame(
        {"person_id": changes.index, "linked_id": (changes.index + RENEWED_IDENTIFIER).astype("Int64")}
    )
    return renamed(visas, "start"), renamed(crossings, "day"), links


def _crossings(presences: pd.DataFrame, flaws: Flaws, random: np.random.Generator) -> pd.DataFrame:
    person, arrives, ends = (presences[name].to_numpy(int) for name in ("person_id", "arrives", "ends"))
    half_years = np.maximum(np.minimum(ends, LAST_DAY) - arrives, 0) // 180 + 1
    spell = np.arange(len(presences)).repeat(half_years)
    slot = np.arange(len(spell)) - (half_years.cumsum() - half_years)[spell]
    out = arrives[spell] + 180 * slot + random.integers(1, 150, len(spell))
    back = out + random.integers(0, 29, len(spell))
    is_summer = (presences["reason"].to_numpy()[spell] == "study") & (random.random(len(spell)) < SUMMERS_AWAY)
    is_summer &= (slot > 0) & (out < arrives[spell] + 180 * slot + 85) & (out + 200 < ends[spell])
    back = np.where(is_summer, out + random.integers(60, 95, len(spell)), back)
    is_trip = (random.random(len(spell)) < TRIPS_PER_HALF_YEAR) & (back < ends[spell])
    is_alive = ends < presences["dies"].to_numpy()
    parts = [
        (person, arrives, "arrival"),
        (person[is_alive], ends[is_alive], "departure"),
        (person[spell][is_trip], out[is_trip], "departure"),
        (person[spell][is_trip], back[is_trip], "arrival"),
    ]
    rows = pd.concat(
        [pd.DataFrame({"person_id": who, "day": day, "direction": way}) for who, day, way in parts], ignore_index=True
    )
    luck = random.random(len(rows))
    missed = np.where(rows["direction"] == "arrival", flaws.missed_arrivals, flaws.missed_departures)
    rows = rows.loc[
        rows.index.repeat((rows["day"] <= LAST_DAY) * ((luck > missed) * 1 + (luck > 1 - DUPLICATED_CROSSINGS)))
    ]
    return rows.sort_values("day", kind="stable", ignore_index=True)
