"""The population build for ten times as many areas, on made-up annual figures shaped like ONS's."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.processes import timed_build
from benchmarks.tables import show
from popwarehouse.inputs.assembly.inventory import SIMULATED_MARKER

RATES = {
    "births": 0.011,
    "deaths": 0.009,
    "internal_in": 0.05,
    "internal_out": 0.05,
    "international_in": 0.009,
    "international_out": 0.005,
}


def write_areas(folder: Path, count: int) -> None:
    random, codes = np.random.default_rng(count), [f"A{number:04}" for number in range(count)]
    parents = {"ALL": None} | dict.fromkeys(map(str, range(10)), "ALL") | {code: code[-1] for code in codes}
    cells = pd.MultiIndex.from_product(
        [[2019, 2020], codes, ["female", "male"], range(91)], names=["year", "area_code", "sex", "age"]
    )
    years = pd.MultiIndex.from_product([range(2002, 2021), codes], names=["year", "area_code"])
    tables = {
        "areas": pd.DataFrame(
            {"area_name": list(parents), "parent_code": list(parents.values())},
            pd.Index(list(parents), name="area_code"),
        ),
        "mid_year_estimates": pd.DataFrame({"population": random.poisson(1_000, len(cells))}, cells),
        "annual_components": pd.DataFrame(
            {name: random.poisson(182_000 * rate, len(years)) for name, rate in RATES.items()}, years
        ),
    }
    folder.mkdir()
    (folder / SIMULATED_MARKER).write_text("Simulated data, not real statistics.\n")
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv")


if __name__ == "__main__":
    rows = []
    for count in (374, 3_740):
        with tempfile.TemporaryDirectory() as folder:
            write_areas(Path(folder, "inputs"), count)
            run = timed_build(Path(folder), Path(folder, "inputs"), "--select", "tag:population")
            rows.append((count, run.run_seconds, run.peak_gigabytes))
    show(
        f"Ten times the areas take {rows[1][1] / rows[0][1]:.1f} times as long",
        pd.DataFrame(rows, columns=["Areas", "Seconds", "Peak GB"]),
        1,
    )
