"""`popwarehouse build` in a directory with no project: what it prints, what it leaves out, and what it leaves behind."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pytest

from harness import ROOT
from harness.replay import replay
from support import CASES, FAULTS

CASE = CASES / "quarterly_roll" / "inputs"
WAREHOUSE = "2024 mid-year.duckdb"
pytestmark = pytest.mark.slow


def run(site, tool, *arguments, warehouse=WAREHOUSE):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("POPWAREHOUSE")}
    if tool == "dbt":
        arguments += ("--project-dir", ROOT, "--profiles-dir", ROOT / "profiles")
        arguments += ("--target-path", site / "target", "--log-path", site / "logs")
    return subprocess.run(
        [Path(sys.executable).with_name(tool), *arguments],
        cwd=site,
        env=environment | {"POPWAREHOUSE_DB": warehouse, "DBT_LOG_LEVEL_FILE": "debug"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def build(site, *arguments, warehouse=WAREHOUSE):
    done = run(site, "popwarehouse", "build", *arguments, warehouse=warehouse)
    assert len(done.stdout.splitlines()) <= 60, done.stdout
    return done


def results(site):
    return {each["unique_id"]: each for each in json.loads((site / "target/run_results.json").read_text())["results"]}


def marts(connection):
    query = "select table_name from duckdb_tables() where schema_name = 'main' and database_name = current_database()"
    return {
        name: (connection.table(name).types, connection.sql(f"from {name} order by all").fetchall())
        for (name,) in connection.sql(query).fetchall()
    }


def built_marts(site):
    with duckdb.connect(site / WAREHOUSE, read_only=True) as connection:
        return marts(connection)


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    done = build(site, CASE)
    assert done.returncode == 0, done.stdout
    return SimpleNamespace(site=site, printed=done.stdout)


@pytest.fixture
def site(first, tmp_path):
    return shutil.copytree(first.site, tmp_path / "site", symlinks=True)


def test_a_short_account_of_only_the_methods_that_have_inputs(first):
    for part in ("births.csv", "quarterly population", "Main points", "Published release 1"):
        assert part in first.printed
    assert first.printed.splitlines()[-1].endswith("report.html")
    assert not [name for name in results(first.site) if "border" in name or "lfs" in name]
    assert "population_estimates" in (first.site / "logs" / "dbt.log").read_text()
    written = {path.name for path in first.site.iterdir()}
    assert written == {WAREHOUSE, f"{WAREHOUSE}.cache", "logs", "published", "target"}


def test_the_marts_are_those_of_every_model(first):
    short, whole = built_marts(first.site), marts(replay("+path:models/marts", CASE, runs_absent=True).connection)
    # A hook settles each method's status, and a replay runs none.
    assert short.pop("build_status") != whole.pop("build_status") and short == whole


def test_a_smaller_folder_leaves_nothing_of_the_last_and_plain_dbt_agrees(site):
    (site / "few").mkdir()
    shutil.copy(CASE / "areas.csv", site / "few")
    (site / "logs" / "dbt.log").unlink()
    done = build(site, "few")
    assert done.returncode == 0 and "Published release 2" in done.stdout, done.stdout
    assert "Nothing changed, skipping partial parsing" in (site / "logs" / "dbt.log").read_text()
    short = built_marts(site)
    assert {name for name, (_, rows) in short.items() if rows and not name.endswith("_published")} == {
        "areas",
        "build_settings",
        "build_status",
        "periods",
    }
    assert {row[2] for row in short["build_status"][1]} == {"skipped"}
    with duckdb.connect(site / WAREHOUSE, read_only=True) as connection:
        names = {name for (name,) in connection.sql("select table_name from information_schema.tables").fetchall()}
        assert not {"births", "stg_births", "int_births"} & names
        assert connection.sql("from intermediate.int_population_by_age").fetchall() == []
    tested = run(site, "dbt", "test", "--exclude", "test_name:unique_key,path:models/marts")
    assert tested.returncode == 0, tested.stdout

    whole = run(site, "dbt", "build", "--exclude-resource-type", "test")
    assert whole.returncode == 0 and "model.popwarehouse.int_visas" in results(site), whole.stdout
    assert built_marts(site) == short
    fits = list((site / "target" / "run" / "popwarehouse" / "python_models").rglob("*.py"))
    assert len(fits) > 20 and not [path.name for path in fits if "def model" in path.read_text()]


def test_the_selection_that_check_prints_is_a_whole_build_and_other_tests_make_no_new_release(site):
    (line,) = (line for line in run(site, "popwarehouse", "check", CASE).stdout.splitlines() if "dbt build" in line)
    # One method more than the folder needs, as plain `dbt build` has many more.
    words = [word for word in line.split() if word != "config.meta.method:arrival_errors"]
    assert run(site, *words).returncode == 0
    assert results(site).keys() > {"model.popwarehouse.migration_arrival_errors"}
    assert "Nothing has changed since release 1" in run(site, "popwarehouse", "publish").stdout


def test_a_faulty_file_is_the_cause_shown(site):
    failed = build(site, FAULTS / "population" / "excel_error_cell")
    assert failed.returncode == 1 and "#REF!" in "".join(failed.stdout.splitlines()[-4:]), failed.stdout


def test_a_fault_in_a_hook_at_the_start_is_the_cause_shown(site):
    (site / WAREHOUSE).unlink()
    with duckdb.connect(site / WAREHOUSE) as connection:
        connection.execute("create schema inputs; create view inputs.build_record as select 1 as x")
    failed = build(site, CASE)
    assert failed.returncode == 1 and "build_record" in failed.stdout.splitlines()[-1], failed.stdout


def test_a_name_that_duckdb_would_confuse_is_refused_in_a_sentence(tmp_path):
    refused = build(tmp_path, CASE, warehouse="staging.duckdb")
    assert refused.returncode == 1 and "cannot be named staging" in refused.stdout.splitlines()[-1], refused.stdout


def test_results_are_never_written_among_the_inputs(tmp_path):
    refused = build(tmp_path, ".")
    assert refused.returncode == 1 and "among the inputs" in refused.stdout and not list(tmp_path.iterdir())


def test_a_destination_that_cannot_be_written_is_refused_before_the_build(tmp_path):
    (tmp_path / "taken").write_text("")
    refused = build(tmp_path, CASE, "--to", "taken/releases")
    assert refused.returncode == 1 and "cannot be written (Not a directory)" in refused.stdout
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


def test_make_passes_a_folder_and_vars_as_they_were_typed(tmp_path):
    (tmp_path / "popwarehouse").write_text('#!/bin/sh\nprintf "%s\\n" "$@"\n')
    (tmp_path / "popwarehouse").chmod(0o755)
    folder, settings = "my $files, o'clock", '{estimate_to: "2026-Q2"}'
    command = ["make", "-s", "--old-file=.venv/installed", "build", f"BIN={tmp_path}"]
    printed = subprocess.check_output([*command, f"INPUTS={folder}", f"VARS={settings}"], cwd=ROOT, text=True)
    assert printed.splitlines() == ["build", folder, "--vars", settings]
