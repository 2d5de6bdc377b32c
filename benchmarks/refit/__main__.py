"""Rewrites the fitted seeds from the real files. With arguments, only those parts run."""

import csv
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import pandas as pd

from benchmarks.refit import Fits
from harness import REAL_FILES, ROOT
from popwarehouse.fitted import SEED
from popwarehouse.runtime.cache import keep_in

# The last two fit the errors of whole builds, which use what the others set.
PARTS = ("schedules", "indicators", "small_areas", "intervals", "projections")


def write(fits: Fits, seeds: Path = ROOT / "seeds") -> None:
    """Constants keep two digits, which is as much as any of these samples supports."""
    path = next(seeds.rglob(SEED.name))
    with path.open(encoding="utf-8", newline="") as stream:
        rows = {row["name"]: row for row in csv.DictReader(stream)}
    for name, found in fits.items():
        if isinstance(found, pd.DataFrame):
            found.to_csv(next(seeds.rglob(f"{name}.csv")), index=False, float_format="%.3g", lineterminator="\n")
        elif rows[name]["kind"] != "fitted":
            raise ValueError(f"{name} is marked as a judgement")
        else:
            print(f"{name}: {rows[name]['value']} becomes {found:.2g}")
            rows[name]["value"] = f"{found:.2g}"
    pd.DataFrame(rows.values()).to_csv(path, index=False, lineterminator="\n")


if __name__ == "__main__":
    if not REAL_FILES.exists():
        sys.exit(f"The official files are not in {REAL_FILES}")
    with tempfile.TemporaryDirectory() as scratch:
        keep_in(Path(scratch))
        for part in sys.argv[1:] or PARTS:
            write(import_module(f"benchmarks.refit.{part}").refit())
