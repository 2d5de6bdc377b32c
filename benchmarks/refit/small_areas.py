"""The small areas' two schedules by age, each a straight line between the seed's ages."""

import numpy as np
import pandas as pd
from scipy.optimize import least_squares, lsq_linear

from benchmarks.refit import Fits
from harness.small_areas import fitted_authorities, lsoas, rolled, sheffield
from popwarehouse.fitted import fitted
from popwarehouse.runtime.project import read_seed

YEARS_AHEAD = 5
KNOTS = read_seed("small_area_schedules").query("age <= 90")["age"].to_numpy()


def _shares(rows: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each area's share of its parent's people, and those people, by age."""
    people = rows.set_index(["year", "parent_code", "sex", "area_code", "age"])["population"].unstack()
    parents = people.groupby(["year", "parent_code", "sex"]).transform("sum")
    return people / parents.clip(lower=1), parents


def _misses(at_knots: np.ndarray, shares: pd.DataFrame, parents: pd.DataFrame, base: int) -> np.ndarray:
    """By five-year age in each later year, for shares that are aged on as the macro `aged_on` does it."""
    in_place, births = np.interp(range(91), KNOTS, [0, *at_knots]), fitted("small_area_births_weight")
    now, misses = shares.loc[base].to_numpy(), []
    for year in range(base + 1, base + YEARS_AHEAD + 1):
        infants = (1 - births) * now[:, :3].mean(axis=1) + births * now[:, 22:40].mean(axis=1)
        now = np.column_stack([infants, (in_place * now + (1 - in_place) * np.roll(now, 1, axis=1))[:, 1:]])
        if year in shares.index:
            miss = (now - shares.loc[year].to_numpy()) * parents.loc[year].to_numpy()
            misses.append(np.add.reduceat(miss, range(0, 91, 5), axis=1))
    return np.concatenate(misses).ravel()


def in_place() -> np.ndarray:
    """How far an area's share of an age follows last year's share of that age, and not of the same cohort."""
    wards, neighbourhoods = _shares(sheffield()), _shares(lsoas(fitted_authorities()))
    trials = [(*wards, base) for base in range(2001, 2011)] + [(*neighbourhoods, base) for base in (2017, 2019)]
    found = least_squares(
        lambda at_knots: np.concatenate([_misses(at_knots, *trial) for trial in trials]),
        np.full(len(KNOTS) - 1, 0.5),
        bounds=(0, 1),
        loss="soft_l1",
        ftol=1e-5,
    )
    return np.array([0, *found.x])


def new_homes() -> np.ndarray:
    """The ages that LSOAs gained beyond the roll, where that was over a tenth and not a hall of residence."""
    truth = lsoas()
    warehouse = rolled(truth, [2019], 2020)
    warehouse.connection.register("truth", truth.query("year == 2020"))
    gains = warehouse.query("""
        with cells as (
            select area_code, age, population, expected, population - expected as gain,
                sum(population) over (partition by parent_code, age) / sum(population) over (partition by parent_code) as usual
            from truth inner join (
                select area_code, age, sum(population) as expected from int_small_area_ages where year = 2020 group by all
            ) using (area_code, age)
        ),
        grown as (
            select area_code, sum(gain) as gained from cells group by all
            having gained > 0.1 * sum(expected) and sum(population) filter (age between 18 and 22) < 0.15 * sum(population)
        )
        select age, sum(gain) as gain, sum(gained * usual) as usual
        from cells inner join grown using (area_code) group by all order by all
    """).set_index("age")
    lines = np.array([np.interp(gains.index, KNOTS, one) for one in np.eye(len(KNOTS))]).T
    root = np.sqrt(gains["usual"].to_numpy())
    return lsq_linear(lines * root[:, None], gains["gain"] / root, (0, np.inf)).x


def refit() -> Fits:
    seed = pd.DataFrame({"age": KNOTS, "in_place": in_place(), "new_homes": new_homes()}).round(2)
    return {"small_area_schedules": pd.concat([seed, seed.tail(1).assign(age=125)])}
