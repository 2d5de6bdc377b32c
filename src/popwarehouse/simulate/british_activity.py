"""Tax and benefit records of people who never registered from abroad."""

import numpy as np
import pandas as pd

from popwarehouse.simulate.country import stream
from popwarehouse.simulate.migrants import STAYS, tax_years
from popwarehouse.simulate.rapid import YEAR_ENDS, YEARS, activity_rows

LINKED_TO_CENSUS = 0.3


def observe(people: pd.DataFrame, seed: int) -> dict[str, pd.DataFrame]:
    """British adults' years, with breaks abroad and at home, and a linked study's measure of those at home.

    Few of those who never stop work are written, since they add nothing to the flows.
    """
    random = stream(seed, "british rapid")
    adults = people[(people["nationality"] == "british") & (people[["age_in", "age_out"]].max(axis="columns") >= 16)]
    starts, span = YEAR_ENDS[0], YEAR_ENDS[-1] - YEAR_ENDS[0]
    count = 4 * len(adults)
    turns = starts + random.integers(0, span, count)
    # A quarter stop for good, a quarter return after a break, and the rest start their first job or work throughout.
    kind = np.arange(count) % 4
    at_home = pd.DataFrame(
        {
            "person_id": 6 * 10**7 + np.arange(count),
            "arrives": np.where(np.isin(kind, (1, 2)), turns, -STAYS),
            "ends": np.where(kind == 0, turns, STAYS),
            "is_new": kind == 2,
        }
    )
    movers = adults.assign(is_new=False, arrives=adults["arrives"].where(adults["age_in"] >= 16, -STAYS))
    everyone = pd.concat([movers[list(at_home)], at_home], ignore_index=True)
    active = activity_rows(everyone.assign(registers=everyone["arrives"]), random)
    away = everyone[(everyone["arrives"] > YEAR_ENDS[1]) & ~everyone["is_new"]]
    known = active.iloc[[0] * len(away)].assign(
        person_id=away["person_id"].to_numpy(), tax_year_ending=YEARS[0], has_uk_address=False
    )
    moves = people.set_index("person_id")
    activity = pd.concat([active, known], ignore_index=True)
    died = moves["dies"].reindex(activity["person_id"], fill_value=STAYS).to_numpy()
    activity["has_died"] = (died < STAYS) & (tax_years(died) == activity["tax_year_ending"])
    first, last = (active.groupby("person_id")["tax_year_ending"].agg(end) for end in ("min", "max"))
    returned = first[first > YEARS[1]].index.intersection(away["person_id"])
    stopped = last[last < YEARS[-1]].index.difference(moves.index[moves["dies"] < STAYS])
    idle = [~breaks.isin(moves.index)[random.random(len(breaks)) < LINKED_TO_CENSUS] for breaks in (returned, stopped)]
    shares = pd.DataFrame({"direction": ["in", "out"]}).assign(
        proportion=[round(is_idle.mean(), 4) for is_idle in idle],
        standard_error=[round(np.sqrt(is_idle.var() / len(is_idle)), 4) for is_idle in idle],
        adjustment="idle",
        nationality="british",
    )
    return {"rapid_activity": activity, "migration_proportions": shares}
