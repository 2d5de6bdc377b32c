"""Timing real dbt processes."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from harness import ROOT


@dataclass(frozen=True)
class Timing:
    seconds: float
    """The whole process."""
    run_seconds: float
    """From the first node to the last, without dbt's start-up."""
    peak_gigabytes: float
    nodes: dict[str, float]


def timed_build(
    scratch: Path,
    inputs: Path | None,
    *arguments: str,
    database: str = "warehouse",
    project: Path = ROOT,
    **environment: str,
) -> Timing:
    settings = {"POPWAREHOUSE_DB": str(scratch / f"{database}.duckdb"), "POPWAREHOUSE_INPUTS": str(inputs or "")}
    paths = ["--target-path", str(scratch / "target"), "--log-path", str(scratch / "logs")]
    started = time.perf_counter()
    with (scratch / "output.txt").open("w") as output:
        command = [str(Path(sys.executable).with_name("dbt")), "build", *paths, *arguments]
        process = subprocess.Popen(
            command, cwd=project, env=os.environ | settings | environment, stdout=output, stderr=output
        )
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    if status:
        raise RuntimeError((scratch / "output.txt").read_text()[-3000:])
    results = json.loads((scratch / "target" / "run_results.json").read_text())
    nodes = {result["unique_id"].split(".")[2]: result["execution_time"] for result in results["results"]}
    return Timing(seconds, results["elapsed_time"], usage.ru_maxrss / 2**20, nodes)


def timed_make(scratch: Path, inputs: Path, project: Path = ROOT, **environment: str) -> tuple[float, float]:
    """Seconds from `make build` to a release, and the most gigabytes that its processes held together."""
    places = {"POPWAREHOUSE_DB": "warehouse.duckdb", "POPWAREHOUSE_PUBLISHED": "published"}
    places |= {"DBT_LOG_PATH": "logs", "DBT_TARGET_PATH": "target"}
    settings = os.environ | {name: str(scratch / path) for name, path in places.items()} | environment
    scratch.mkdir(exist_ok=True)
    started, peak = time.perf_counter(), 0
    with (scratch / "output.txt").open("w") as output:
        command = ["make", "--old-file=.venv/installed", "build", f"INPUTS={inputs}"]
        process = subprocess.Popen(
            command, cwd=project, env=settings, stdout=output, stderr=output, start_new_session=True
        )
        while process.poll() is None:
            sizes = subprocess.run(["ps", "-o", "rss=", "--sid", str(process.pid)], capture_output=True).stdout
            peak = max(peak, sum(map(int, sizes.split())))
            time.sleep(0.5)
    if process.returncode:
        raise RuntimeError((scratch / "output.txt").read_text()[-3000:])
    return time.perf_counter() - started, peak / 2**20
