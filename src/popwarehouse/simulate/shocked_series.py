"""Monthly immigration through a sudden collapse in travel, seen by a survey that stops and border counts that do not."""

import numpy as np
import pandas as pd

from popwarehouse.simulate.country import Floats, stream
from popwarehouse.simulate.survey_gap import GAP

MONTHS = pd.date_range("2010-01-01", GAP[1], freq="MS", unit="s")
SIZES = {"british": 7_000, "eu": 16_000, "non_eu": 24_000}
RELATIVE_ERRORS = np.array([0.28, 0.22, 0.13])


def _calm(size: float, random: np.random.Generator) -> Floats:
    """Logs with a wandering slope, and a seasonal pattern that slowly changes."""
    time = np.arange(len(MONTHS))
    logs = np.log(size) + random.normal(0, 0.0012, len(time)).cumsum().cumsum()
    for harmonic in range(1, 7):
        for wave in (np.cos, np.sin):
            amplitude = random.normal(0, 0.2 / harmonic) + random.normal(0, 0.003, len(time)).cumsum()
            logs += np.asarray(amplitude * wave(2 * np.pi * harmonic * time / 12), dtype=np.float64)
    return logs


def observe(seed: int) -> tuple[dict[str, pd.DataFrame], pd.DataFrame]:
    """The inputs and the truth. Groups follow the indicators one for one, as the scenario ons_2021 assumes."""
    random = stream(seed, "shocked series")
    in_gap = GAP[0] <= MONTHS
    arrivals, departures = (in_gap * random.normal(0, 0.5, (2, len(MONTHS)))).cumsum(axis=1)
    air_share = 0.9 * np.exp(-np.abs(((GAP[0] < MONTHS) * random.normal(0, 0.15, len(MONTHS))).cumsum()))
    shocks = {"british": departures, "eu": arrivals + np.log(0.9 / air_share), "non_eu": arrivals}
    truth = pd.DataFrame({name: np.exp(_calm(size, random) + shocks[name]) for name, size in SIZES.items()}, MONTHS)
    errors = RELATIVE_ERRORS * random.uniform(0.8, 1.2, truth.shape)
    estimates = truth * np.exp(errors * random.multivariate_normal(np.zeros(3), 0.8 * np.eye(3) + 0.2, len(MONTHS)))

    def long(name: str, table: pd.DataFrame) -> pd.Series:
        return table.rename_axis(index="month", columns="nationality").stack().rename(name)

    survey = pd.concat(
        [long("estimate", estimates[~in_gap]), long("standard_error", (estimates * errors)[~in_gap])], axis=1
    )
    border = [
        pd.DataFrame({"month": MONTHS, "direction": direction})
        .assign(count=np.exp(_calm(30_000, random) + shock + random.normal(0, 0.04, len(MONTHS))))
        .query("month >= '2016-04'")
        for direction, shock in (("in", arrivals), ("out", departures))
    ]
    modes = pd.DataFrame(
        {"month": MONTHS, "air_passengers": 1e6 * air_share, "surface_passengers": 1e6 * (1 - air_share)}
    )
    inputs = {
        "ips_monthly": survey.reset_index().assign(direction="in"),
        "border_monthly": pd.concat(border, ignore_index=True),
        "travel_modes": modes.query("month >= '2020-02'").assign(direction="in"),
    }
    return inputs, long("people", truth).reset_index().assign(direction="in")
