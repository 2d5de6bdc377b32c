"""`popwarehouse simulate`: a made-up country's inputs."""

import sys
from pathlib import Path

from popwarehouse.simulate.bulk import write_records
from popwarehouse.simulate.flaws import MODEST, Flaws
from popwarehouse.simulate.folder import write_simulation


def simulate(path: Path, seed: int, people: int, crossings: int, person_years: int, flaws: Flaws = MODEST) -> int:
    if path.exists() and (not path.is_dir() or any(path.iterdir())):
        print(f"{path}: expected a new or empty folder, so that simulated files never mix with others", file=sys.stderr)
        return 1
    if crossings or person_years:
        write_records(path, crossings, person_years, seed)
        print(f"Wrote simulated records to {path}")
        return 0
    write_simulation(path, seed, people, flaws)
    print(f"Wrote simulated inputs to {path}, with the truth in {path / 'truth'}")
    return 0
