"""The sparse raking solver against the textbook's dense Newton iteration, on a sample of the survey's size."""

from time import perf_counter

import numpy as np
import pandas as pd
from scipy import sparse
from threadpoolctl import threadpool_limits

from benchmarks.tables import show
from popwarehouse.methods.labour.calibration import SOLVED, Distance, Floats, calibrate

PEOPLE = 90_000
MARGINS = (182, 412, 3, 3)


def dense_newton(members: Floats, start: Floats, totals: Floats) -> Floats:
    weights = start
    while np.abs((gap := totals - members.T @ weights) / totals).max() >= SOLVED:
        step = np.linalg.lstsq(members.T @ (members * weights[:, None]), gap, rcond=1e-12)[0]
        weights = weights * np.exp(members @ step)
    return weights


def main() -> None:
    random = np.random.default_rng(1)
    blocks = [sparse.eye_array(size, format="csr")[random.integers(size, size=PEOPLE)] for size in MARGINS]
    members = sparse.hstack(blocks, format="csr")
    start = random.uniform(400, 900, PEOPLE)
    totals = members.T @ (start * np.exp(members @ random.normal(0, 0.15, sum(MARGINS))))
    dense = members.toarray()
    with threadpool_limits(1):
        began = perf_counter()
        weights = calibrate(members, start, totals, [""] * len(totals), Distance())
        between = perf_counter()
        reference = dense_newton(dense, start, totals)
        ended = perf_counter()
    row = {
        "Sparse, s": between - began,
        "Dense, s": ended - between,
        "Ratio": (ended - between) / (between - began),
        "Largest relative difference": f"{np.abs(weights / reference - 1).max():.0e}",
    }
    show(f"Raking {PEOPLE:,} people to {sum(MARGINS)} controls on one thread", pd.DataFrame([row]))


if __name__ == "__main__":
    main()
