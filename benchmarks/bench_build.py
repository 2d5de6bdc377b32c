"""The usual folder and the simulated country, beside version 0.2.0."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks.processes import timed_build, timed_make
from benchmarks.tables import show
from harness import REAL_FILES, ROOT
from popwarehouse.simulate.folder import default_inputs

LAST_RELEASE = "dd73264"
USUAL_FOLDER = ("ons_202[234]/*", "migration/may2026*")


def last_release(folder: Path) -> str:
    """Clones it, and gives the Python path of its code and of the packages that only it needs."""
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", LAST_RELEASE], cwd=folder, check=True)
    then, now = (set((each / "requirements.txt").read_text().splitlines()) for each in (folder, ROOT))
    if pins := sorted(pin for pin in then - now if not pin.startswith("#")):
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", str(folder / "packages")]
        subprocess.run([*pip, *pins], check=True)
    return os.pathsep.join(str(folder / name) for name in ("src", "packages"))


def nodes_run(scratch: Path) -> int:
    return len(json.loads((scratch / "target" / "run_results.json").read_text())["results"])


def measure(scratch: Path, usual: Path, simulated: Path, project: Path, **environment: str) -> dict[str, float]:
    figures = {}
    if any(usual.iterdir()):
        figures["The usual folder to a release, seconds"] = timed_make(scratch, usual, project, **environment)[0]
        figures["Nodes run"] = nodes_run(scratch)
        figures["The same again, seconds"] = timed_make(scratch, usual, project, **environment)[0]
    (whole := scratch / "whole").mkdir(parents=True)
    for name in ("dbt build of the simulated country, seconds", "That again, seconds"):
        figures[name] = timed_build(whole, simulated, project=project, **environment).seconds
    return figures


def with_projections(scratch: Path, usual: Path) -> pd.DataFrame:
    variants = "projection_variants: [high_migration, low_migration, zero_migration]"
    settings = {"None": "", "One scenario": "project_to: 2049", "Four": f"project_to: 2049, {variants}"}
    seconds = pd.Series(
        {name: timed_make(scratch / name, usual, VARS=f"{{{text}}}")[0] for name, text in settings.items()}
    )
    return pd.DataFrame({"Seconds": seconds, "Ratio": seconds / seconds["None"]}).reset_index(names="Projections")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        (usual := scratch / "usual").mkdir()
        for path in (path for pattern in USUAL_FOLDER for path in REAL_FILES.glob(pattern)):
            shutil.copy(path, usual)
        simulated = default_inputs(ROOT / "simulated", print)
        old_code = last_release(old := scratch / "old")
        if any(usual.iterdir()):
            show("The usual folder to a release, with projections", with_projections(scratch, usual), 2)
        table = pd.DataFrame(
            {
                "Version 0.2.0": measure(scratch / "then", usual, simulated, old, PYTHONPATH=old_code),
                "Now": measure(scratch / "now", usual, simulated, ROOT),
            }
        )
    table["Ratio"] = table["Now"] / table["Version 0.2.0"]
    show("Whole processes. A first run has no parsed project and no cache", table.reset_index(names="Work"), 2)
