import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from harness import ROOT
from harness.dbt_run import Run, build, dbt, manifest
from harness.replay import replay
from popwarehouse.inputs.declared import TABLES
from popwarehouse.publish.release import publish
from support import CASES, assert_matches_case, case_settings

pytestmark = pytest.mark.slow

CASE = CASES / "quarterly_roll" / "inputs"


@pytest.fixture(scope="module")
def default_build(default_warehouse, tmp_path_factory):
    shutil.copy(default_warehouse, folder := tmp_path_factory.mktemp("default"))
    return Run(True, default_warehouse.with_name("log.txt").read_text(), None, folder)


def test_the_default_build_passes_and_says_that_it_is_simulated(default_build):
    assert "Completed successfully" in default_build.log
    assert "simulated data, not real statistics" in default_build.log
    status = default_build.query("""
        select distinct status, data_origin from build_status
        where method not in (
            'supplied_links', 'records_from_spark', 'official_migration', 'projections', 'official_projections', 'small_areas',
            'cross_check', 'derived_forecasts'
        )
    """)
    assert status.values.tolist() == [["built", "simulated"]]


def test_each_fit_is_declared_with_the_types_that_it_gives(default_build):
    for node in (node for node in manifest().nodes.values() if node.config.get("materialized") == "fit"):
        built = default_build.query(f"describe {node.relation_name}")
        declared = {column.name: column.data_type.upper() for column in node.columns.values()}
        assert dict(zip(built["column_name"], built["column_type"], strict=True)) == declared, node.name


def test_the_rules_pass_their_unit_tests_which_a_build_does_not_run(default_build, tmp_path):
    """The documented command. It needs a built warehouse for column types, so it shares this module's."""
    assert "START test" in default_build.log and "unit_test" not in default_build.log
    command = [Path(sys.executable).with_name("dbt"), "test", "--select", "test_type:unit"]
    asked = {"POPWAREHOUSE_UNIT_TESTS": "true", "POPWAREHOUSE_DB": str(default_build.folder / "warehouse.duckdb")}
    paths = ["--target-path", tmp_path, "--log-path", tmp_path]
    run = subprocess.run(command + paths, cwd=ROOT, env=os.environ | asked, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout
    results = json.loads((tmp_path / "run_results.json").read_text())["results"]
    assert len({result["unique_id"].split(".")[2] for result in results if result["status"] == "pass"}) >= 30


def test_the_example_queries_return_rows(default_build):
    examples = dbt("compile --select resource_type:analysis", default_build.folder).result
    assert len(examples) >= 3
    assert all(len(default_build.query(example.node.compiled_code)) for example in examples)


def test_a_simulated_release_says_so_and_never_replaces_a_real_one(default_build, tmp_path):
    real = tmp_path / "releases" / "0001"
    real.mkdir(parents=True)
    (real / "manifest.json").write_text('{"format_version": 1, "data_origin": "supplied"}')
    (tmp_path / "current").symlink_to(real)
    link, described, _ = publish(default_build.folder / "warehouse.duckdb", tmp_path)
    assert (link.name, described["data_origin"], (tmp_path / "current").resolve()) == ("simulated", "simulated", real)
    assert {node.name for node in manifest().nodes.values() if node.config.get("access") == "public"} == {
        name for name, table in described["tables"].items() if table["subjects"] and not table["is_users_own"]
    }
    page = (link / "report.html").read_text()
    assert "Simulated data" in page and all(
        f'id="{subject}"' in page for subject in ("population", "migration", "labour", "census")
    )
    cells = pd.read_parquet(link / "parquet" / "migration_breakdown.parquet").query("sex_basis == 'records'")
    assert cells["is_suppressed"].any() and not cells["people"].between(1, 4).any()
    survey = pd.read_parquet(link / "parquet" / "labour_market_estimates.parquet")
    assert not survey["respondents"].between(1, 4).any()


def test_a_partial_build_on_supplied_files_leaves_no_simulated_table(default_build, tmp_path):
    shutil.copy(default_build.folder / "warehouse.duckdb", tmp_path)
    run = dbt("build --select +build_status", tmp_path, CASE)
    assert run.success, run.log
    assert run.query("show tables")["name"].str.startswith("population").sum() == 0
    status = run.query("from build_status").set_index("method")["status"]
    assert (status["quarterly_population"], status["asylum_flows"]) == ("incomplete", "skipped")


def test_a_case_builds_with_dbt_and_bad_input_then_leaves_it_whole(tmp_path):
    inputs = shutil.copytree(CASE, tmp_path / "my inputs, o'clock")
    run = dbt("build --selector quarterly_population", tmp_path, inputs, case_settings("quarterly_roll"))
    assert run.success, run.log
    assert_matches_case("quarterly_roll", run.query)

    births = inputs / "births.csv"
    births.write_text(births.read_text().replace("1033", "-4").replace("A2,male", "A2,mail", 1))
    run = dbt("build --select stg_births+", tmp_path, inputs)
    assert not run.success and "Traceback" not in run.log
    assert 'births.csv, line 2, column occurrences: found "-4"' in run.log
    assert 'found "mail", expected one of female, male' in run.log
    assert run.query("select status from build_status where method = 'quarterly_population'").iloc[0, 0] == "failed"
    assert_matches_case("quarterly_roll", run.query)


def test_dbt_projects_a_case_and_a_replay_gives_the_same_tables(tmp_path):
    """Most tests of the SQL replay it, so this is what ties them to dbt."""
    settings = {"project_to": 2030, "projection_variants": ["high_migration"], "draws": 100}
    run = build(tmp_path, CASE, settings)
    assert run.success, run.log
    given = pd.read_csv(CASE / "mid_year_estimates.csv").groupby("year")["population"].sum()
    projected = run.query("""
        select year, sum(population) as people from population_projections
        where scenario = 'principal' and is_lowest_area group by year
    """).set_index("year")["people"]
    assert projected[given.index.max()] == pytest.approx(given.iloc[-1]) and projected[2030] > 0.5 * given.iloc[-1]

    nodes = [result.node for result in run.result if result.node.resource_type == "model"]
    # Hooks fill these two in.
    names = [node.name for node in nodes if node.name not in ("build_status", "build_settings")]
    connection = replay(" ".join(names), CASE, **settings).connection
    connection.execute(f"attach '{tmp_path / 'warehouse.duckdb'}' as built (read_only)")
    tables = [
        f"{node.schema}.{node.name}" for node in nodes if node.name in names and node.config.materialized != "view"
    ]
    differing = [
        table
        for table in tables
        if connection.sql(
            f"(from {table} except all from built.{table}) union all (from built.{table} except all from {table}) limit 1"
        ).fetchall()
    ]
    assert len(tables) > 120 and differing == []


def test_a_selector_needs_only_its_own_inputs_and_names_a_feeding_method_that_is_unbuilt(tmp_path):
    inputs = shutil.copytree(CASES / "rti_growth" / "inputs", tmp_path / "inputs")
    run = dbt("build --selector payroll_growth", tmp_path, inputs)
    assert not run.success and "This selection reads population_by_birth, which the folder has inputs" in run.log
    run = dbt("build --selector population_by_birth", tmp_path, inputs, case_settings("rti_growth"))
    assert run.success, run.log
    assert_matches_case("rti_growth", run.query)
    assert not [result.node.name for result in run.result if "quarterly_population" in result.node.fqn]


def test_areas_built_in_batches_are_those_built_at_once(small_country, tmp_path, monkeypatch):
    models = ("int_natural_change_by_age", "int_population_by_age", "int_backtest_by_age")
    inputs = tmp_path / "inputs"
    inputs.mkdir()
    for path in small_country.glob("*.*"):
        if path.stem in TABLES and TABLES[path.stem].subject in ("common", "population"):
            shutil.copy(path, inputs)
    whole = replay(f"+{' +'.join(models)}", inputs)
    expected = {name: whole.query(f"from {name} order by all") for name in models}
    cells = len(whole.query("from int_mid_year_population"))
    monkeypatch.setenv("POPWAREHOUSE_BATCH_CELLS", str(cells // 3))
    whole.connection.execute(f"attach '{tmp_path}/warehouse.duckdb' as saved; copy from database warehouse to saved")
    whole.connection.execute("detach saved")
    batched = dbt(f"run --select {' '.join(models)}", tmp_path, inputs)
    assert batched.success, batched.log
    for name, rows in expected.items():
        assert next((tmp_path / "target" / "run").rglob(f"{name}.sql")).read_text().count("insert into") == 3
        assert rows["area_code"].nunique() > 4 and batched.query(f"from {name} order by all").equals(rows)


def test_a_folder_that_does_not_exist_is_one_error(tmp_path):
    run = dbt("build --select stg_areas stg_births", tmp_path, tmp_path / "nowhere")
    assert not run.success and "the input folder does not exist" in run.log
    assert "START sql" not in run.log


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"age_method": "best"}, "expected one of cohort, smoothed, ons_2007"),
        ({"estimate_to": "2021-06"}, "a quarter such as 2021-Q2"),
        ({"age_groups": [0, 65, 16]}, "a rising list of ages"),
        ({"closed_day_adjustment": "no"}, "true or false"),
        ({"holiday_calendar": "GB-LONDON"}, "the subdivisions of GB are"),
        ({"holiday_calendar": "x'); drop table y; --"}, "a name of letters"),
        ({"age_methd": "ons_2007"}, "did you mean age_method?"),
    ],
)
def test_a_bad_setting_stops_the_build_before_any_model(settings, message, tmp_path):
    run = dbt("build --select stg_areas", tmp_path, CASE, settings)
    assert not run.success and message in run.log
    assert "START sql" not in run.log
