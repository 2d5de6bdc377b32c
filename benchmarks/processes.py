"""Timing real dbt processes."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from harness import ROOT

_WITHOUT_WORKER = "import popwarehouse.plugin as plugin; plugin.use_worker = bool; from dbt.cli.main import cli; cli()"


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
    has_worker: bool = True,
    **environment: str,
) -> Timing:
    settings = {"POPWAREHOUSE_DB": str(scratch / f"{database}.duckdb"), "POPWAREHOUSE_INPUTS": str(inputs or "")}
    paths = ["--target-path", str(scratch / "target"), "--log-path", str(scratch / "logs")]
    started = time.perf_counter()
    with (scratch / "output.txt").open("w") as output:
        dbt = [str(Path(sys.executable).with_name("dbt"))] if has_worker else [sys.executable, "-c", _WITHOUT_WORKER]
        command = [*dbt, "build", *paths, *arguments]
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
