"""The constants that were set by looking at outcomes. SQL reads the same seed."""

import csv

from popwarehouse.installed import installed_models

SEED = installed_models() / "seeds" / "common" / "fitted_constants.csv"


def fitted(name: str) -> float:
    with SEED.open(encoding="utf-8", newline="") as rows:
        return {row["name"]: float(row["value"]) for row in csv.DictReader(rows)}[name]
