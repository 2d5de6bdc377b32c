"""The cross-check against the figures rebased on the 2021 census, and what indicators add to a year's forecast."""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.tables import show
from harness import REAL_FILES, indicators
from harness.editions import gather
from harness.replay import replay
from popwarehouse.runtime.cache import keep_in


def main(scratch: Path) -> None:
    keep_in(scratch / "cache")
    folder = indicators.with_indicators(gather([2020], scratch / "2020"), 2020)
    errors = indicators.mid_2020(replay("+population_cross_check", folder))
    show("Mid-2020 against the rebased figures, %", indicators.by_nation(errors).reset_index())
    names = ["area_name", "official", "indicated"]
    show("Signals beyond chance, %", errors.loc[errors["is_signal"], names], 1)
    show("The worst areas, %", errors.loc[errors["indicated"].abs().nlargest(8).index, names], 1)
    ahead = pd.DataFrame({str(year): indicators.a_year_ahead(year, scratch / f"{year}") for year in indicators.ORIGINS})
    show("A year ahead, %", ahead.assign(mean=ahead.mean(axis="columns")).T.reset_index(names="edition"), 3)


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
