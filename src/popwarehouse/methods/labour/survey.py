"""One period's sample as matrices, and its calibrated weights."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from popwarehouse.methods.frames import Floats, stack
from popwarehouse.methods.labour.calibration import CalibrationError, Distance, calibrate

# A weight that falls this far, beside the others, is a zero that the solver could only approach.
_VANISHED = 1e-6


@dataclass(frozen=True)
class Sample:
    people: pd.DataFrame
    """In order of person_number, which counts from 0."""
    members: sparse.csr_array
    households: sparse.csr_array
    start: Floats


def samples(people: pd.DataFrame, members: pd.DataFrame, by_household: bool) -> Iterator[tuple[pd.Timestamp, Sample]]:
    for period, rows in people.groupby("period_end"):
        pairs = members[members["period_end"] == period]
        matrix = sparse.csr_array(
            (
                np.array(pairs.get("amount", np.ones(len(pairs))), float),
                (pairs["person_number"], pairs["control_number"]),
            ),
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
    for period, sample in samples(people, members, by_household):
        wanted = controls[controls["period_end"] == period]
        totals, names = wanted["total"].to_numpy(), list(wanted["located_name"])
        try:
            weights = calibrate(sample.members, sample.start, totals, names, distance)
            if distance.method == "raking":
                _refuse_vanished(sample, weights, names)
            parts.append(sample.people.assign(weight=weights))
        except CalibrationError as error:
            parts.append(sample.people[:1].assign(problem=f"The survey for {period:%Y-%m} cannot be weighted: {error}"))
    return stack(
        parts, {"period_end": "datetime64[s]", "person_number": "int64", "weight": "float64", "problem": "str"}
    )


def _refuse_vanished(sample: Sample, weights: Floats, names: list[str]) -> None:
    vanished = np.abs(weights) < _VANISHED * sample.start * weights.sum() / sample.start.sum()
    if vanished.any():
        first = np.flatnonzero(sample.members[[vanished.argmax()]].toarray())
        raise CalibrationError(
            f"the controls leave no people for {vanished.sum():,} respondents, whose category may have no control. "
            f"One is in {'; '.join(names[at] for at in first)}"
        )
