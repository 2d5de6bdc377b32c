"""The simulated country's places, dates and rates."""

import zlib
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]

DEFAULT_SEED = 2007
DEFAULT_PEOPLE = 240_000
FEWEST_PEOPLE = 5_000
TOP_AGE = 90
START = pd.Timestamp("2012-06-30")
END = pd.Timestamp("2024-09-30")
QUARTER_ENDS = pd.date_range(START, END, freq="QE", unit="s")
DAYS_PER_YEAR = 365.25


@dataclass(frozen=True)
class Place:
    code: str
    name: str
    region: str
    size: float
    """Share of the population at the start."""
    student_pull: float = 1.0
    worker_pull: float = 1.0
    retirement_pull: float = 1.0


COUNTRY = ("SIM", "Simulated country")
REGIONS = {"SIM-N": "Simulated north", "SIM-S": "Simulated south"}
PLACES = (
    Place("SIM01", "Simulated mill town", "SIM-N", 0.16, student_pull=0.3, worker_pull=0.8),
    Place("SIM02", "Simulated university city", "SIM-N", 0.14, student_pull=4.0, retirement_pull=0.5),
    Place("SIM03", "Simulated uplands", "SIM-N", 0.07, student_pull=0.1, worker_pull=0.6, retirement_pull=1.5),
    Place("SIM04", "Simulated islands", "SIM-N", 0.01, student_pull=0.1, worker_pull=0.6, retirement_pull=1.5),
    Place("SIM05", "Simulated capital", "SIM-S", 0.27, student_pull=1.2, worker_pull=1.7, retirement_pull=0.3),
    Place("SIM06", "Simulated suburbs", "SIM-S", 0.18, student_pull=0.2),
    Place("SIM07", "Simulated coast", "SIM-S", 0.10, student_pull=0.2, worker_pull=0.5, retirement_pull=3.0),
    Place("SIM08", "Simulated port", "SIM-S", 0.07, student_pull=1.0, worker_pull=0.9),
)
AREA_CODES = np.array([place.code for place in PLACES])

# Multipliers for January to March, April to June, July to September and October to December.
BIRTH_SEASONS = (0.97, 1.0, 1.04, 0.99)
DEATH_SEASONS = (1.13, 0.95, 0.89, 1.03)
MOVE_SEASONS = (0.8, 0.85, 1.45, 0.9)
ARRIVAL_SEASONS = (0.8, 0.8, 1.6, 0.8)


def stream(seed: int, *names: object) -> np.random.Generator:
    """A random stream of its own for each purpose, so that adding a source leaves the others unchanged."""
    return np.random.default_rng([seed, *(zlib.crc32(str(name).encode()) for name in names)])


def bump(age: Floats, peak: float, width: float) -> Floats:
    return np.exp(-0.5 * ((age - peak) / width) ** 2)


def death_rate(age: Floats, is_male: NDArray[np.bool_]) -> Floats:
    return np.where(is_male, 1.35, 1.0) * (0.004 * (age < 1) + 0.0002 + 0.000007 * np.exp(0.109 * age))


def birth_rate(age: Floats) -> Floats:
    return 0.115 * bump(age, 30.5, 5.8) * (age >= 15) * (age < 50)


def move_rate(age: Floats) -> Floats:
    return (
        0.015
        + 0.03 * np.exp(-age / 8)
        + 0.3 * bump(age, 18.9, 0.6)
        + 0.18 * bump(age, 22, 0.9)
        + 0.07 * bump(age, 27, 5)
    )


def emigration_rate(age: Floats) -> Floats:
    return 0.001 + 0.008 * bump(age, 27, 7)


def pull(age: Floats) -> Floats:
    """[person, place]: how strongly each place draws movers of these ages."""
    stage = np.select([(age >= 17.5) & (age < 21), (age >= 21) & (age < 33), age >= 55], [0, 1, 2], default=3)
    pulls = np.array([(place.student_pull, place.worker_pull, place.retirement_pull, 1.0) for place in PLACES])
    return (pulls * np.array([place.size for place in PLACES])[:, None]).T[stage]
