"""Installing outside the checkout, into a new environment. It needs a package index, so `make test` leaves it out."""

import json
import os
import subprocess
import sys

import duckdb

from harness import ROOT


def run(*command, folder, **settings):
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(("POPWAREHOUSE", "PYTHONPATH"))
    }
    done = subprocess.run(command, cwd=folder, env=environment | settings, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-2000:]


def test_a_wheel_and_then_git(tmp_path):
    tools, project = tmp_path / "venv" / "bin", tmp_path / "my project"
    run(sys.executable, "-m", "venv", "venv", folder=tmp_path)
    run(tools / "pip", "wheel", "--no-deps", "--wheel-dir", "dist", ROOT, folder=tmp_path)
    run(
        tools / "pip",
        "install",
        "--no-compile",
        "--constraint",
        ROOT / "requirements.txt",
        *tmp_path.glob("dist/*.whl"),
        folder=tmp_path,
    )
    run(tools / "popwarehouse", "init", project, folder=tmp_path)
    assert (
        project / "templates" / "births.csv"
    ).read_text() == "quarter,area_code,sex,occurrences,registered_in_quarter,month\n"
    assert (project / "selectors.yml").read_text() == (ROOT / "selectors.yml").read_text()
    (empty := tmp_path / "empty").mkdir()
    run(tools / "popwarehouse", "build", folder=empty)
    assert json.loads((empty / "published" / "current" / "manifest.json").read_text())["data_origin"] == "simulated"

    # An upgrade replaces the installed models, and the project needs no change.
    run(tools / "pip", "install", "--force-reinstall", "--no-deps", f"git+{ROOT.as_uri()}", folder=tmp_path)
    inputs = str(ROOT / "tests" / "cases" / "quarterly_roll" / "inputs")
    selection = (
        "--select",
        "config.meta.method:common",
        "config.meta.method:quarterly_population",
        "latest_population",
    )
    run(
        tools / "dbt",
        "build",
        *selection,
        "--vars",
        "{estimate_to: 2024-Q1}",
        folder=project,
        POPWAREHOUSE_INPUTS=inputs,
    )
    with duckdb.connect(project / "popwarehouse.duckdb", read_only=True) as warehouse:
        assert warehouse.sql("select count(*), max(data_origin) from latest_population").fetchall()[0] == (
            4,
            "supplied",
        )
        assert str(warehouse.sql("select max(quarter_end) from population_components").fetchall()[0][0]) == "2024-03-31"
