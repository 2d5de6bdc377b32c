"""The default build beside dbt's floor, and what the cache and the second process each save."""

import shutil
import tempfile
from pathlib import Path

import duckdb
import pandas as pd

from benchmarks.processes import timed_build
from benchmarks.tables import show
from harness import ROOT
from harness.dbt_run import manifest
from popwarehouse.simulate.folder import default_inputs

_PYTHON_MODEL = "def model(dbt, session):\n{}    return session.sql('select 1 as x')\n"


def write_floor(folder: Path) -> None:
    """The same graph, materialisations and threads, with every model, seed and test trivial."""
    parsed = manifest()
    files = {
        "dbt_project.yml": "name: floor\nprofile: floor\nflags: {send_anonymous_usage_stats: false}\n",
        "profiles.yml": "floor: {target: d, outputs: {d: {type: duckdb, threads: 4, path: \"{{ env_var('POPWAREHOUSE_DB') }}\"}}}\n",
    }
    for node in parsed.nodes.values():
        parents = [parsed.nodes[parent].name for parent in node.depends_on_nodes if parent in parsed.nodes]
        hints = "".join(f"-- {{{{ ref('{parent}') }}}}\n" for parent in parents)
        if node.resource_type == "seed":
            files[f"seeds/{node.name}.csv"] = "x\n1\n"
        elif node.resource_type == "test":
            files[f"tests/{node.name}.sql"] = f"{hints}select 1 as x where false\n"
        elif node.resource_type == "model" and node.language == "python":
            files[f"models/{node.name}.py"] = _PYTHON_MODEL.format(
                "".join(f"    dbt.ref('{parent}')\n" for parent in parents)
            )
        elif node.resource_type == "model":
            files[f"models/{node.name}.sql"] = (
                f"{{{{ config(materialized='{node.config.materialized}') }}}}\n{hints}select 1 as x\n"
            )
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def differing_marts(first: Path, second: Path) -> list[str]:
    with duckdb.connect() as connection:
        connection.execute(f"attach '{first}' as a (read_only); attach '{second}' as b (read_only)")
        marts = connection.sql(
            "select table_name from duckdb_tables() where database_name = 'a' and schema_name = 'main'"
        ).fetchall()
        compare = "(from a.{0} except all from b.{0}) union all (from b.{0} except all from a.{0}) limit 1"
        return [name for (name,) in marts if connection.sql(compare.format(name)).fetchall()]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        inputs = shutil.copytree(default_inputs(ROOT / "simulated", print), scratch / "inputs")
        write_floor(scratch / "floor")
        runs = {
            "dbt's floor": timed_build(scratch / "floor", None, project=scratch / "floor"),
            "Clean build": timed_build(scratch, inputs),
        }
        births = pd.read_csv(inputs / "births.csv")
        births.assign(registered_in_quarter=births["registered_in_quarter"] + 1).to_csv(
            inputs / "births.csv", index=False
        )
        runs["Rebuild after births change"] = timed_build(scratch, inputs)
        log = (scratch / "output.txt").read_text().splitlines()
        print(
            "Done again:",
            [
                line.split("  ")[-1]
                for line in log
                if any(word in line for word in ("Checking", "Fitting", "Smoothing", "Forecast "))
            ],
        )
        runs["The same with no cache"] = timed_build(scratch, inputs, database="clean")
        runs["The same with no cache or second process"] = timed_build(
            scratch, inputs, database="alone", has_worker=False
        )
        print(
            "Marts that differ from a clean build's:",
            differing_marts(scratch / "warehouse.duckdb", scratch / "clean.duckdb"),
        )
    floor = runs["dbt's floor"].seconds
    table = pd.DataFrame(
        [(name, run.seconds, run.seconds / floor) for name, run in runs.items()],
        columns=["Build", "Seconds", "Times the floor"],
    )
    show("The simulated country, as whole processes", table, 1)
    print({name: round(seconds, 1) for name, seconds in runs["Clean build"].nodes.items() if seconds > 1})
