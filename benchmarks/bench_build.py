"""From the files to a release, beside the last release as it installs itself."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.processes import timed_make
from benchmarks.tables import show
from harness import REAL_FILES, ROOT

LAST_RELEASE = "928426b"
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


def measure(scratch: Path, name: str, then: Path) -> pd.DataFrame:
    patterns, settings = WORK[name]
    inputs = gathered(patterns, scratch / "inputs")
    older = {var: value for var, value in settings.items() if var != "release_scope"}
    sides = (("Then", then, older), ("Now", ROOT, settings))
    # They take turns, because a shared machine's speed drifts.
    return pd.DataFrame(
        {"Work": name, "Build": build}
        | {
            when: timed_make(scratch / when, inputs, project, VARS=json.dumps(given))[0]
            for when, project, given in sides
        }
        for build in ("First", "Again")
    )


if __name__ == "__main__":
    if not REAL_FILES.exists():
        print("Skipped: the ONS files are absent")
        sys.exit()
    with tempfile.TemporaryDirectory() as scratch:
        then = last_release(Path(scratch, "release"))
        table = pd.concat(measure(Path(scratch, str(number)), name, then) for number, name in enumerate(WORK))
    show("Seconds. A first build has no parsed project and no cache", table.assign(Ratio=table["Now"] / table["Then"]))
