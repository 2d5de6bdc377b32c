"""One period's sample as matrices: its calibrated weights, and the standard errors of what they estimate."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import linalg, sparse

from popwarehouse.methods.frames import stack
from popwarehouse.methods.labour.calibration import (
    CalibrationError,
    Distance,
    Floats,
    calibrate,
    cross_product,
    independent_controls,
)

ACTIVITIES = ("employed", "unemployed", "inactive")
# Each rate's numerator and denominator, as multiples of the three levels.
_RATES = {
    "employment_rate": ((1, 0, 0), (1, 1, 1)),
    "unemployment_rate": ((0, 1, 0), (1, 1, 0)),
    "inactivity_rate": ((0, 0, 1), (1, 1, 1)),
}
DOMAIN = ["sex", "age_group", "area_code", "country_of_birth"]


@dataclass(frozen=True)
class Sample:
    people: pd.DataFrame
    """In order of person_number, which counts from 0."""
    members: sparse.csr_array
    households: sparse.csr_array
    start: Floats


def _samples(people: pd.DataFrame, members: pd.DataFrame, by_household: bool) -> Iterator[tuple[pd.Timestamp, Sample]]:
    for period, rows in people.groupby("period_end"):
        pairs = members[members["period_end"] == period]
        matrix = sparse.csr_array(
            (np.ones(len(pairs)), (pairs["person_number"], pairs["control_number"])),
            shape=(len(rows), rows["controls"].iloc[0]),
        )
        households = sparse.csr_array(
            (np.ones(len(rows)), (pd.factorize(rows["household_id"])[0], rows["person_number"]))
        )
        start = rows["starting_weight"].to_numpy()
        if by_household:
            # People who share their household's mean of every column get the same weight (Lemaître and Dufour, 1987).
            means = (households / households.sum(axis=1)[:, None]).tocsr()
            matrix, start = (households.T @ (means @ matrix)).tocsr(), households.T @ (means @ start)
        yield period, Sample(rows, matrix, households, start)


def calibrated_weights(
    people: pd.DataFrame, members: pd.DataFrame, controls: pd.DataFrame, distance: Distance, by_household: bool
) -> pd.DataFrame:
    parts = []
    for period, sample in _samples(people, members, by_household):
        wanted = controls[controls["period_end"] == period]
        totals, names = wanted["total"].to_numpy(), list(wanted["located_name"])
        try:
            parts.append(sample.people.assign(weight=calibrate(sample.members, sample.start, totals, names, distance)))
        except CalibrationError as error:
            parts.append(sample.people[:1].assign(problem=f"The survey for {period:%Y-%m} cannot be weighted: {error}"))
    return stack(
        parts, {"period_end": "datetime64[s]", "person_number": "int64", "weight": "float64", "problem": "str"}
    )


def standard_errors(
    people: pd.DataFrame, members: pd.DataFrame, domains: pd.DataFrame, by_household: bool
) -> pd.DataFrame:
    """Households are clusters drawn with replacement, and only what the controls leave unexplained varies."""
    rows = [
        (period, *row)
        for period, sample in _samples(people, members, by_household)
        for row in _period_errors(sample, domains[domains["period_end"] == period])
    ]
    types = {"period_end": "datetime64[s]", **dict.fromkeys([*DOMAIN, "measure"], "str"), "standard_error": "float64"}
    return pd.DataFrame(rows, columns=list(types)).astype(types)


def _period_errors(sample: Sample, domains: pd.DataFrame) -> Iterator[tuple[object, ...]]:
    weights, clusters = sample.people["weight"].to_numpy(), sample.households.shape[0]
    if clusters < 2:
        return
    gram = cross_product(sample.members, sample.start)
    kept = independent_controls(gram)
    members, factor = sample.members[:, kept], linalg.cho_factor(gram[np.ix_(kept, kept)])
    activity = np.column_stack([sample.people["economic_activity"] == name for name in ACTIVITIES]).astype(float)
    for domain, rows in domains[domains["person_number"] < len(weights)].groupby(DOMAIN):
        outcome = np.zeros_like(activity)
        outcome[rows["person_number"]] = activity[rows["person_number"]]
        fitted = members @ linalg.cho_solve(factor, members.T @ (outcome * sample.start[:, None]))
        residuals = sample.households @ ((outcome - fitted) * weights[:, None])
        levels = weights @ outcome
        gradients = dict(zip(ACTIVITIES, np.eye(3), strict=True))
        for name, (above, below) in _RATES.items():
            if base := levels @ below:
                gradients[name] = (np.array(above) - levels @ above / base * np.array(below)) / base
        for name, gradient in gradients.items():
            yield (*domain, name, np.sqrt(clusters * np.var(residuals @ gradient, ddof=1)))
