"""Households against ONS's projection and the census, and pupils against councils' own forecasts."""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.tables import show
from harness import REAL_FILES, derived
from popwarehouse.runtime.cache import keep_in


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        keep_in(Path(scratch, "cache"))
        trials, pupils = derived.household_trials(Path(scratch)), derived.pupil_errors(Path(scratch, "pupils"))
    rows = []
    for name, (estimate, outcome) in trials.items():
        errors = 100 * (estimate / outcome - 1).abs().dropna()
        england = 100 * (estimate[errors.index].sum() / outcome[errors.index].sum() - 1)
        worst = ", ".join(f"{code} {error:.1f}" for code, error in errors.nlargest(3).items())
        rows.append({"trial": name, "areas": len(errors), "england": england, "mean": errors.mean(), "worst": worst})
    show("Households, % out", pd.DataFrame(rows))
    by_phase = (100 * pupils.set_index("phase").astype(float).abs()).groupby("phase")
    show("Pupils in 2023/24, % out", by_phase.mean().assign(areas=by_phase.size()).reset_index())


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    main()
