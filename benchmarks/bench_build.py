"""From the files to a release, beside the last release as it installs itself."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks.processes import timed_make
from benchmarks.tables import show
from harness import REAL_FILES, ROOT

LAST_RELEASE = "928426b"
ROUNDS = 2
USUAL_FOLDER = ("ons_202[234]/*", "migration/may2026*")
WESTMINSTER = ("small_areas/Small_Area*", "small_areas/LSOA_*", "small_areas/File_1*", "small_areas/*.json")
WORK: dict[str, tuple[tuple[str, ...], dict[str, object]]] = {
    "The usual folder": (USUAL_FOLDER, {}),
    "Projected to 2045, with two variants": (
        USUAL_FOLDER,
        {"project_to": 2045, "projection_variants": ["high_migration", "low_migration"]},
    ),
    "Westminster with its LSOAs, to 2040": (
        (*USUAL_FOLDER, *WESTMINSTER),
        {"my_areas": "Westminster", "project_to": 2040, "release_scope": "my_areas"},
    ),
}


def gathered(patterns: tuple[str, ...], folder: Path) -> Path:
    folder.mkdir(parents=True)
    for path in (path for pattern in patterns for path in REAL_FILES.glob(pattern)):
        shutil.copy(path, folder)
    return folder


def last_release(folder: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", LAST_RELEASE], cwd=folder, check=True)
    subprocess.run(["make", "install"], cwd=folder, check=True, capture_output=True)
    return folder


def timings(scratch: Path, name: str, then: Path) -> Iterator[dict[str, object]]:
    patterns, settings = WORK[name]
    inputs = gathered(patterns, scratch / "inputs")
    older = {var: value for var, value in settings.items() if var != "release_scope"}
    sides = [("Then", then, older), ("Now", ROOT, settings)]
    for turn in range(ROUNDS):
        for build in ("First", "Again"):
            yield {"Work": name, "Build": build} | {
                when: timed_make(scratch / f"{when}{turn}", inputs, project, VARS=json.dumps(given))[0]
                for when, project, given in sides
            }
        # Each side goes first as often, because a shared machine's speed drifts.
        sides.reverse()


def compared(runs: pd.DataFrame) -> pd.DataFrame:
    means = runs.groupby(["Work", "Build"], sort=False)[["Then", "Now"]].mean()
    ratios = (runs["Now"] / runs["Then"]).groupby([runs["Work"], runs["Build"]])
    return means.assign(Ratio=means["Now"] / means["Then"], Lowest=ratios.min(), Highest=ratios.max()).reset_index()


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    with tempfile.TemporaryDirectory() as scratch:
        then = last_release(Path(scratch, "release"))
        for number, name in enumerate(WORK):
            table = compared(pd.DataFrame(timings(Path(scratch, str(number)), name, then)))
            show(f"Mean seconds in {ROUNDS} rounds. A first build has no parsed project and no cache", table)
