"""Releases of the worked case. Kills, full disks and rivals are real processes."""

import json
import os
import resource
import shutil
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import duckdb
import openpyxl
import pandas as pd
import pytest

from harness import ROOT
from harness.dbt_run import dbt
from popwarehouse.inputs.files.hashes import file_hash
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.release import publish
from publish.browser import downloaded, find, opened, violations
from publish.warehouses import build, build_command, change_settings
from support import case_inputs, write_inputs

pytestmark = pytest.mark.slow

NAMES = {"A1": "=1+1", "A2": "</script><script>document.title='broken'</script>", "A3": "O'Brien [x](y) $$z$$"}
BIN = Path(sys.executable).parent
# dbt in a process of its own, which need not parse the project again.
DBT = "import sys; sys.path.append('tests'); from harness.dbt_run import *; dbtRunner(manifest()).invoke(sys.argv[1:])"


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    """A release from the mid-2021 estimate, in a folder whose name is hard to quote."""
    folder = tmp_path_factory.mktemp("site") / 'it\'s a "site" [1]'
    case = case_inputs("quarterly_roll")
    case["areas"]["area_name"] = case["areas"]["area_code"].map(NAMES).fillna("Country")
    site = SimpleNamespace(
        folder=folder,
        inputs=folder / "in puts",
        warehouse=folder / "warehouse.duckdb",
        published=folder / "out",
        case=case,
    )
    write_inputs(site.inputs, **case | {"mid_year_estimates": case["mid_year_estimates"].query("year == 2021")})
    build(site.folder, site.inputs)
    publish(site.warehouse, site.published)
    return site


@pytest.fixture(scope="module")
def second(first, tmp_path_factory):
    """A finished build after the mid-2022 estimate, not yet released, made while a BI tool holds the first release."""
    folder = tmp_path_factory.mktemp("later")
    site = SimpleNamespace(
        folder=folder, inputs=write_inputs(folder / "inputs", **first.case), warehouse=folder / "warehouse.duckdb"
    )
    shutil.copy(first.warehouse, site.warehouse)
    with duckdb.connect(first.published / "current" / "release.duckdb", read_only=True):
        build(folder, site.inputs, release_rounding=10, release_threshold=1_000, age_groups=[0, 1, 16, 65])
    return site


@pytest.fixture
def rounded(first, tmp_path):
    """A finished build that is not yet released, and has nothing to suppress."""
    site = SimpleNamespace(inputs=first.inputs, warehouse=Path(shutil.copy(first.warehouse, tmp_path)))
    change_settings(site.warehouse, release_rounding=10)
    return site


@pytest.fixture
def store(first, tmp_path):
    return shutil.copytree(first.published, tmp_path / "published", symlinks=True)


def whole_release(store):
    """The current release's number, once every file has been checked against its manifest."""
    current = store / "current"
    manifest = json.loads((current / "manifest.json").read_text())
    assert {name: file_hash(current / name) for name in manifest["files"]} == manifest["files"]
    return manifest["release"]


def process(site, *command, **options):
    environment = os.environ | {"POPWAREHOUSE_DB": str(site.warehouse), "POPWAREHOUSE_INPUTS": str(site.inputs)}
    return subprocess.Popen(
        [BIN / command[0], *command[1:]],
        env=environment,
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )


def wait_for(path, running):
    while not path.exists():
        assert running.poll() is None, running.stdout.read()
        time.sleep(0.005)


def test_a_release_describes_itself_and_holds_only_marts(first):
    current = first.published / "current"
    manifest = json.loads((current / "manifest.json").read_text())
    assert (manifest["format_version"], manifest["data_origin"], manifest["seed"]) == (2, "supplied", 2007)
    assert manifest["inputs"]["births.csv"] == file_hash(first.inputs / "births.csv")
    assert set(manifest["tests"].values()) == {"pass"} and "duckdb" in manifest["versions"]
    assert not any(path.stat().st_mode & 0o222 for path in current.rglob("*") if path.is_file())
    with duckdb.connect(current / "release.duckdb", read_only=True) as release:
        columns = release.sql("from duckdb_columns() where not internal").df()
        assert set(columns["table_name"]) == set(manifest["tables"]) and columns["comment"].notna().all()
        assert not columns["table_name"].str.startswith(("int_", "stg_")).any()
        assert "Some figures (Births) are provisional" in " ".join(
            release.sql("from production_notes where topic = 'provisional'").df()["note"]
        )


def test_text_stays_text(first):
    current = first.published / "current"
    assert set(NAMES.values()) < set(pd.read_parquet(current / "parquet" / "areas.parquet")["area_name"])
    assert pd.read_csv(current / "csv" / "areas.csv")["area_name"].tolist() == [
        "'=1+1",
        NAMES["A2"],
        NAMES["A3"],
        "Country",
    ]
    book = openpyxl.load_workbook(current / "tables.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert set(NAMES.values()) < {cell.value for cell in cells} and all(cell.data_type != "f" for cell in cells)
    assert book.sheetnames[:4] == ["Cover", "Contents", "Quality_findings", "Population"]


def test_the_report_keeps_text_as_text_and_gives_an_empty_subject_no_room(first, browser):
    with opened(browser, first.published / "current") as page:
        assert page.title() == "Population statistics: release 1"
        assert page.locator("h2:visible").all_inner_texts() == [
            "Main points",
            "Quality findings",
            "Warnings",
            "Revisions",
            "Find an area",
            "Compare areas",
            "About this release",
        ]
        for code, name in NAMES.items():
            find(page, name)
            assert page.url.endswith(f"#area={code}") and page.locator("#comparison").get_by_text(name).is_visible()
        find(page, NAMES["A1"])
        assert set(downloaded(page)["area_name"]) == {"'=1+1", "Country"}
        assert page.locator(".map").count() == 0 and violations(page) == []


def test_an_unchanged_build_makes_no_new_release(first, store):
    assert publish(first.warehouse, store)[1]["release"] == whole_release(store) == 1


def test_the_next_release_has_revisions_and_disclosure_control(second, store):
    with duckdb.connect(store / "current" / "release.duckdb", read_only=True) as reader:
        publish(second.warehouse, store)
        earlier = reader.sql(
            "select closing_population from population_components where area_code = 'A1' and quarter_end = '2022-06-30'"
        ).fetchall()[0][0]
    assert whole_release(store) == 2
    with duckdb.connect(store / "current" / "release.duckdb", read_only=True) as release:
        revised = (
            release.sql(
                "from revisions where measure = 'closing_population' and area_code = 'A1' and period = '2022-06-30'"
            )
            .df()
            .iloc[0]
        )
        summary = release.sql("from revision_summary where measure = 'closing_population'").df().iloc[0]
        changes = release.sql("from revisions where measure = 'closing_population' and area_code <> 'C'").df()[
            "revision"
        ]
        components, ages = (release.table(name).df() for name in ("population_components", "population_estimates"))
    assert (revised["cause"], revised["value"], revised["revision"]) == ("rebased", 601_680, 601_680 - earlier)
    page = (store / "current" / "report.html").read_text()
    assert "A newer official estimate gives that figure" in page and "Since release 1, the number of population" in page
    assert summary["mean_absolute_revision"] == pytest.approx(changes.abs().sum() / summary["figures"])
    assert not components["deaths"].between(1, 995).any() and (components["births"].dropna() % 10 == 0).all()
    hidden = components["deaths"].isna().groupby(components["quarter_end"]).sum()
    assert hidden.max() >= 2 and 1 not in set(hidden)
    assert ages.query("age_from == 0 and basis != 'official'")["population"].isna().all()


@pytest.mark.usefixtures("parquet_only")
def test_single_ages_are_released_when_asked_for(second, tmp_path):
    warehouse = Path(shutil.copy(second.warehouse, tmp_path))
    change_settings(warehouse, release_single_ages=True, release_threshold=0)
    link = publish(warehouse, tmp_path / "published")[0]
    infants = pd.read_parquet(link / "parquet" / "population_estimates.parquet").query(
        "age_to == 0 and basis != 'official'"
    )
    assert infants["population"].notna().any()


def test_a_kill_at_any_point_leaves_the_last_release_whole(rounded, store):
    for sign in ("parquet/areas.parquet", "release.duckdb", "manifest.json"):
        shutil.rmtree(store / ".draft", ignore_errors=True)
        running = process(rounded, "popwarehouse", "publish", "--to", store)
        wait_for(store / ".draft" / sign, running)
        running.kill()
        running.communicate()
        assert whole_release(store) in ((1, 2) if sign == "manifest.json" else (1,))
    publish(rounded.warehouse, store)
    assert whole_release(store) == 2


def test_a_full_disk_leaves_the_last_release_whole(rounded, store):
    running = process(
        rounded,
        "popwarehouse",
        "publish",
        "--to",
        store,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200_000,) * 2),
    )
    output = running.communicate()[0]
    assert running.returncode == 1 and "could not be written" in output and "Traceback" not in output
    assert whole_release(store) == 1 and not (store / ".draft").exists()


def test_two_publishers_at_once(rounded, store):
    running = process(rounded, "popwarehouse", "publish", "--to", store)
    wait_for(store / ".draft" / "parquet", running)
    with pytest.raises(ReleaseError, match="Another release is being written"):
        publish(rounded.warehouse, store)
    running.communicate()
    assert whole_release(store) == 2


def test_changed_inputs_a_rival_a_killed_build_and_bad_input_are_not_released(second, store, tmp_path):
    site = SimpleNamespace(
        folder=tmp_path,
        inputs=shutil.copytree(second.inputs, tmp_path / "inputs"),
        warehouse=tmp_path / "warehouse.duckdb",
    )
    shutil.copy(second.warehouse, site.warehouse)

    def refusal():
        with pytest.raises(ReleaseError) as error:
            publish(site.warehouse, store, site.inputs)
        return str(error.value)

    (site.inputs / "areas.csv").write_text("area_code,area_name,parent_code\nA1,One,A1\n")
    assert "inputs have changed since the last build (areas.csv)" in refusal()
    command = build_command(second.inputs)
    running = process(
        site, "python", "-c", DBT, *command.split(), "--target-path", tmp_path / "target", "--log-path", tmp_path
    )
    assert any("START sql" in line for line in running.stdout)
    assert "is a build running" in refusal()
    assert "lock" in dbt(command, site.folder, site.inputs).log
    running.kill()
    running.communicate()
    assert "did not finish" in refusal()
    assert not dbt(command, site.folder, site.inputs).success
    assert "these failed: stg_areas" in refusal()
    assert dbt("build --select int_settings", site.folder, site.inputs).success
    assert "not a whole dbt build" in refusal()
    assert whole_release(store) == 1
