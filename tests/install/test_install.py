"""Installing outside the checkout, into a new environment. It needs a package index, so `make test` leaves it out."""

import json
import os
import runpy
import subprocess
import sys

import duckdb
import psycopg

from harness import ROOT
from harness.tutorials import follow


def run(*command, folder, **settings):
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(("POPWAREHOUSE", "PYTHONPATH"))
    }
    done = subprocess.run(command, cwd=folder, env=environment | settings, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-2000:]


def older_python(folder):
    """A folder whose `python3` is older than 3.14, so that plain pip can install the pins in a closed network."""
    search = runpy.run_path(ROOT / "install.py")
    found = [each for each in search["candidates"](search["VERSIONS"][:-1]) if search["works"](each, "ensurepip")]
    assert found, "This test needs Python 3.11, 3.12 or 3.13, with its venv module"
    run(*found[0], "-m", "venv", "--without-pip", "older", folder=folder)
    return folder / "older" / "bin"


def test_the_engineers_tutorial_from_a_wheel_and_then_an_upgrade_from_git(tmp_path):
    tools, project = tmp_path / "venv" / "bin", tmp_path / "statistics"
    inputs = str(ROOT / "tests" / "cases" / "quarterly_roll" / "inputs")
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", "dist", ROOT, folder=tmp_path)
    server = os.environ.get("POPWAREHOUSE_TEST_POSTGRES")
    printed = follow(
        "tutorial-engineer.md",
        tmp_path,
        WHEEL=str(next(tmp_path.glob("dist/*.whl"))),
        DOWNLOADS=inputs,
        DESTINATION=f"{server}?schema=tutorial" if server else "published",
        PATH=f"{older_python(tmp_path)}{os.pathsep}{os.environ['PATH']}",
        PIP_CONSTRAINT=str(ROOT / "requirements.txt"),
        PIP_COMPILE="false",
    )
    assert "Published release 1" in printed
    newborns = (project / "published" / "current" / "csv" / "newborns.csv").read_text().splitlines()[1:]
    assert newborns
    if server:
        with psycopg.connect(server) as connection:
            assert connection.execute("select count(*) from tutorial.newborns").fetchone() == (len(newborns),)
    assert (
        project / "templates" / "births.csv"
    ).read_text() == "quarter,area_code,sex,occurrences,registered_in_quarter,month\n"
    assert (project / "selectors.yml").read_text() == (ROOT / "selectors.yml").read_text()
    (empty := tmp_path / "empty").mkdir()
    run(tools / "popwarehouse", "build", folder=empty)
    assert json.loads((empty / "published" / "current" / "manifest.json").read_text())["data_origin"] == "simulated"

    # An upgrade replaces the installed models, and the project needs no change.
    run(tools / "pip", "install", "--force-reinstall", "--no-deps", f"git+{ROOT.as_uri()}", folder=tmp_path)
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
