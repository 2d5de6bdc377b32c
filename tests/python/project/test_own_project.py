"""A project made by `popwarehouse init` where links are unavailable, driven by the dbt command as an engineer would."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import duckdb
import pandas as pd
import pytest
import yaml

from popwarehouse.orchestration.scaffold import create_project
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.build import load_build
from popwarehouse.publish.own_models import obstacles
from support import CASES, case_inputs, case_settings, write_inputs

pytestmark = pytest.mark.slow

CASE = case_inputs("quarterly_roll")
EXPECTED = pd.read_csv(CASES / "quarterly_roll" / "expected" / "population_components.csv")
SETTINGS = case_settings("quarterly_roll") | {"input_folder": "inputs", "my_own_var": 1}
MODELS = {
    "lowest": "{{ config(materialized='ephemeral') }} from {{ ref('population_components') }} where area_code <> 'C'",
    "newborns": "select quarter_end, sum(births) as births from {{ ref('lowest') }} group by quarter_end",
    "private": "{{ config(materialized='table') }} select count(*) as areas from {{ ref('areas') }}",
}
DESCRIBED = """
models:
  - name: newborns
    description: One row per quarter.
    config: {meta: {release: true}}
    data_tests: [{popwarehouse.unique_key: {arguments: {columns: [quarter_end]}}}]
    columns:
      - {name: quarter_end, description: Its last day., config: {meta: {unit: date}}}
      - {name: births, description: Live births., config: {meta: {unit: people}}}
  - name: private
    config: {contract: {enforced: true}}
    columns: [{name: areas, data_type: bigint}]
"""


def init(folder):
    with patch("os.symlink", side_effect=OSError(1314, "A required privilege is not held by the client")):
        create_project(folder)


def run(project, command):
    tool, *arguments = command.split()
    environment = {name: value for name, value in os.environ.items() if not name.startswith("POPWAREHOUSE")}
    done = subprocess.run(
        [Path(sys.executable).with_name(tool), *arguments], cwd=project, env=environment, capture_output=True, text=True
    )
    return SimpleNamespace(success=done.returncode == 0, log=done.stdout + done.stderr)


def query(project, sql):
    with duckdb.connect(project / "popwarehouse.duckdb", read_only=True) as warehouse:
        return warehouse.sql(sql).fetchall()


def edit(file, **changes):
    file.write_text(yaml.safe_dump(yaml.safe_load(file.read_text()) | changes))


def refusal(project, target=None):
    with pytest.raises(ReleaseError) as error:
        load_build(duckdb.connect(), project / "popwarehouse.duckdb", project / "inputs", target)
    return str(error.value)


@pytest.fixture(scope="module")
def failed(tmp_path_factory):
    project = tmp_path_factory.mktemp("failed")
    init(project)
    edit(project / "dbt_project.yml", vars=SETTINGS)
    profiles = yaml.safe_load((project / "profiles.yml").read_text())
    outputs = profiles["popwarehouse"]["outputs"]
    outputs |= {"dev": outputs["duckdb"] | {"schema": "dev"}, "twin": outputs["duckdb"]}
    (project / "profiles.yml").write_text(yaml.safe_dump(profiles))
    for name, sql in MODELS.items():
        (project / "models" / f"{name}.sql").write_text(sql)
    (project / "models" / "own.yml").write_text(DESCRIBED)
    write_inputs(project / "inputs", **CASE | {"births": CASE["births"].replace(1033, -4)})
    built = run(project, "popwarehouse build")
    assert not built.success and "births.csv, line 2, column occurrences" in built.log, built.log
    return project


@pytest.fixture(scope="module")
def mended(failed, tmp_path_factory):
    project = shutil.copytree(failed, tmp_path_factory.mktemp("mended"), dirs_exist_ok=True)
    write_inputs(project / "inputs", births=CASE["births"].assign(checked_by="me"))
    for command in ("dbt retry", "popwarehouse publish"):
        done = run(project, command)
        assert done.success, done.log
    return project


@pytest.fixture
def project(mended, tmp_path):
    return shutil.copytree(mended, tmp_path / "project", symlinks=True)


def released(project, table, folder="published/releases/0001"):
    return pd.read_parquet(project / folder / "parquet" / f"{table}.parquet")


def test_a_retry_after_mending_a_file_is_published_with_that_files_notes(mended):
    figures = released(mended, "population_components").astype({"quarter_end": str})
    both = EXPECTED.merge(figures, on=["quarter_end", "area_code"], how="left")
    assert both["closing_population_y"].tolist() == pytest.approx(both["closing_population_x"].tolist(), abs=0.5)
    assert released(mended, "build_status").set_index("method")["status"]["quarterly_population"] == "built"
    assert not {"failed", "incomplete"} & set(released(mended, "build_status")["status"])
    assert released(mended, "input_notes")["message"].str.contains("checked_by").sum() == 1


def test_a_retry_is_not_published_if_what_had_passed_has_changed(failed, tmp_path):
    project = shutil.copytree(failed, tmp_path / "project")
    write_inputs(project / "inputs", births=CASE["births"], areas=CASE["areas"].replace("Upper Vale", "High Vale"))
    edit(project / "dbt_project.yml", vars=SETTINGS | {"release_rounding": 10})
    retried = run(project, "dbt retry")
    assert retried.success and "do not reflect the change to areas, the var release_rounding" in retried.log
    assert "retried after a change to areas and the var release_rounding" in refusal(project)
    assert query(project, "select status from build_status where method = 'quarterly_population'") == [("incomplete",)]


def test_rebuilding_less_than_a_retry_would_is_not_published(failed, tmp_path):
    project = shutil.copytree(failed, tmp_path / "project")
    write_inputs(project / "inputs", births=CASE["births"])
    assert run(project, "dbt build --select stg_births").success
    assert "not a whole dbt build" in refusal(project)


def test_only_the_model_that_asks_is_released(mended):
    described = json.loads((mended / "published/releases/0001/manifest.json").read_text())
    assert [name for name, table in described["tables"].items() if table["is_users_own"]] == ["newborns"]
    assert described["target"] == "duckdb" and not {"private", "latest_population"} & described["tables"].keys()
    newborns = released(mended, "newborns").astype({"quarter_end": str}).set_index("quarter_end")
    expected = EXPECTED.query("area_code != 'C'").groupby("quarter_end")["births"].sum()
    assert newborns["births"][expected.index].tolist() == pytest.approx(expected.tolist(), abs=0.5)
    assert set(newborns["data_origin"]) == {"supplied"}


def test_a_model_that_asks_must_be_described(project):
    (project / "models" / "bare.sql").write_text("{{ config(meta={'release': true}) }} select 1 as one")
    (project / "models" / "own.yml").write_text(DESCRIBED.replace(", config: {meta: {unit: people}}", ""))
    built = run(project, "dbt build")
    assert not built.success and "START sql" not in built.log and "Traceback" not in built.log
    assert "The model newborns asks to be released, but lacks config.meta.unit for the column births." in built.log
    assert "The model bare asks to be released, but lacks a description; a key" in built.log
    assert "newborns" in load_build(duckdb.connect(), project / "popwarehouse.duckdb", None).tables


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("date '2022-09-30' as quarter_end, 1 as births", "its key (quarter_end) is not unique"),
        ("range as quarter_end", "its YAML names births, which it does not have"),
        ("range as quarter_end, 1 as births, 2 as deaths", "no description or unit for deaths"),
        ("range as quarter_end, 1 as births, 2 as person_id", "person_id would identify people"),
        ('range as quarter_end, 1 as births, 2 as "order"', "order must be named in lower-case letters"),
    ],
)
def test_what_only_the_built_model_can_show(mended, tmp_path, columns, message):
    shutil.copy(mended / "popwarehouse.duckdb", tmp_path)
    shutil.copytree(mended / "inputs", tmp_path / "inputs")
    with duckdb.connect(tmp_path / "popwarehouse.duckdb") as warehouse:
        warehouse.execute(f"create or replace view newborns as select {columns} from range(2)")
    assert message in refusal(tmp_path)


def test_vars_that_would_be_ignored_in_the_project_file(project):
    scoped = {"popwarehouse": {"rounding": 10}, "my_statistics": {"draws": 100}, "popwarehous": {"age_method": "x"}}
    edit(
        project / "dbt_project.yml",
        vars=SETTINGS | scoped | {"release_roundng": 10, "replace_with_simulated": True, "draw": 1},
    )
    (project / "models" / "drawn.sql").write_text("select {{ var('draw') }} as draw")
    built = run(project, "dbt build")
    assert not built.success and "START sql" not in built.log
    for message in (
        "There is no var release_roundng; did you mean release_rounding?",
        "There is no var rounding.",
        "The var draws has no effect under my_statistics",
        "The var age_method has no effect under popwarehous",
        "Give replace_with_simulated with --vars",
    ):
        assert message in built.log
    assert built.log.count("There is no var") == 2


def test_a_second_target_is_apart_and_never_current(project):
    def production():
        with duckdb.connect(project / "popwarehouse.duckdb", read_only=True) as warehouse:
            names = warehouse.sql("select table_schema || '.' || table_name from information_schema.tables").fetchall()
            summary = "select count(*), sum(hash(each_row)) from {} as each_row"
            return {name: warehouse.sql(summary.format(name)).fetchall() for (name,) in names if name[:3] != "dev"}

    before = production()
    assert {name.split(".")[0] for name in before} == {"inputs", "staging", "intermediate", "reference", "main"}
    twin = run(project, "dbt run --target twin --select stg_areas")
    assert not twin.success and "would write over the tables of the production target, duckdb" in twin.log
    assert "no build of the dev target" in refusal(project, "dev")

    # As many do, this engineer makes dev the profile's default.
    profile = yaml.safe_load((project / "profiles.yml").read_text())["popwarehouse"]
    edit(project / "profiles.yml", popwarehouse=profile | {"target": "dev"})
    edit(
        project / "dbt_project.yml",
        vars=SETTINGS | {"input_folder": "{{ 'trial' if target.name == 'dev' else 'inputs' }}"},
    )
    write_inputs(project / "trial", **CASE | {"areas": CASE["areas"].replace("Upper Vale", "Trial Vale")})
    write_inputs(project / "trial", border_crossings="person_id,crossing_date,direction\nA,2020-01-01,in")
    done = run(project, "popwarehouse build")
    assert done.success and "Published release 1 at published/targets/dev/current" in done.log, done.log
    assert "Nothing has changed since release 1" in run(project, "popwarehouse publish --target dev").log
    assert production() == before
    assert query(project, "select person_id from dev_staging.stg_border_crossings") == [("A",)]
    apart = "published/targets/dev/releases/0001"
    assert json.loads((project / apart / "manifest.json").read_text())["target"] == "dev"
    assert "Trial Vale" in set(released(project, "areas", apart)["area_name"])
    assert "Nothing has changed since release 1" in run(project, "popwarehouse publish").log
    assert "Upper Vale" in set(released(project, "areas", "published/current")["area_name"])


def test_a_copy_of_the_models_left_behind_by_an_upgrade_is_refused_until_init_renews_it(project):
    package = project / "dbt_packages" / "popwarehouse"
    assert not package.is_symlink()
    (package / ".copied").write_text("the hash of an earlier version")
    assert "run `popwarehouse init .`" in run(project, "dbt run --select stg_areas").log
    init(project)
    assert run(project, "dbt run --select stg_areas").success
    create_project(project)
    assert package.is_symlink() and (package / "dbt_project.yml").exists()


def test_in_a_checkout_a_users_models_always_run_and_only_those_that_ask_are_released(failed, tmp_path):
    checkout = shutil.copytree(failed / "dbt_packages" / "popwarehouse", tmp_path / "checkout")
    shutil.copy(failed / "profiles.yml", checkout)
    write_inputs(checkout / "inputs", areas=CASE["areas"])
    marts = checkout / "models" / "marts"
    for name in ("undescribed", "population/no_unit", "labour/survey_weights/asks"):
        (marts / f"{name}.sql").write_text("select one::integer as one from 'mine.csv'")
    # No empty table stands for this model of an absent method, so that method has to run.
    (marts / "inside.sql").write_text("select count(*) as rows_seen from {{ ref('int_arrival_differences') }}")
    column = {"name": "one", "data_type": "integer", "description": "One."}
    asks = {"name": "asks", "description": "One row.", "config": {"meta": {"release": True}}}
    asks["columns"] = [column | {"config": {"meta": {"unit": "count"}}, "data_tests": ["unique"]}]
    (marts / "mine.yml").write_text(yaml.safe_dump({"models": [{"name": "no_unit", "columns": [column]}, asks]}))
    for figure in (100, 900):
        (checkout / "mine.csv").write_text(f"one\n{figure}\n")
        built = run(checkout, 'popwarehouse build inputs --vars {"draws":123}')
        assert built.success, built.log
        assert released(checkout, "asks", "published/current")["one"].tolist() == [figure]
        assert query(checkout, "select one, rows_seen from no_unit, inside") == [(figure, 0)]
    described = json.loads((checkout / "published/current/manifest.json").read_text())
    assert described["settings"]["draws"] == 123
    listed = described["tables"]
    assert {name: table["key"] for name, table in listed.items() if table["is_users_own"]} == {"asks": ["one"]}
    assert not {"undescribed", "no_unit", "inside"} & listed.keys()


def test_the_production_target_and_the_schemas_can_be_chosen(project):
    edit(project / "dbt_project.yml", vars=SETTINGS | {"production_target": "dev"})
    (project / "macros").mkdir()
    (project / "macros" / "schemas.sql").write_text(
        "{% macro generate_schema_name(name, node) -%}"
        "{{ 'lookups' if name == 'reference' else popwarehouse.generate_schema_name(name, node) }}{%- endmacro %}"
    )
    built = run(project, "dbt build --target dev --select stg_areas uk_codes")
    assert "staging.stg_areas" in built.log and "dev_staging" not in built.log and built.success, built.log
    assert query(project, "select name from lookups.uk_codes where code = 'W92000004'") == [("Wales",)]
    assert query(project, "select target, is_production from inputs.build_record") == [("dev", True)]


def test_another_word_for_people_cannot_slip_past_disclosure_control():
    connection = duckdb.connect()
    mart = {"key": ["code"], "columns": [["code", "A code.", "code"], ["born", "Births.", "Persons"]]}
    found = list(obstacles(connection, "newborns", mart, "(select 1 as code, 2 as born)"))
    assert found == ['the unit of born is "Persons", and a count of people must say "people"']
