"""Each real edition's forecast of the next mid-year, beside no change and last year's growth."""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.tables import show
from harness import REAL_FILES
from harness.editions import TRIALS, run_trial, score, share_warned
from popwarehouse.runtime.cache import keep_in

if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        keep_in(Path(scratch, "cache"))
        for years in TRIALS:
            name = "All eleven" if len(years) > 2 else " and ".join(map(str, years))
            warehouse = run_trial(years, Path(scratch, name))
            figures = {"warned": share_warned(warehouse)} | (
                vars(scored) if (scored := score(warehouse, years[-1])) else {}
            )
            rows.append({"editions": name} | {key: 100 * value for key, value in figures.items() if key != "nation"})
    show("Per cent", pd.DataFrame(rows))
