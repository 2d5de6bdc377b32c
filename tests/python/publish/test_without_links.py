"""A stock Windows machine, as far as it can be imitated: no links, and no syncing of folders or read-only files."""

import errno
import json
import os
import shutil
from pathlib import Path

import duckdb
import pandas as pd
import pytest

from popwarehouse.cli import main
from popwarehouse.inputs.files.hashes import file_hash
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.release import publish
from popwarehouse.publish.store import Store

pytestmark = pytest.mark.slow

LATER_MARTS = """
    area_groups migration_official population_denominators population_indicators population_official
    quality_findings survey_estimates
"""


@pytest.fixture
def windows(monkeypatch):
    real_open, real_unlink = os.open, os.unlink

    def no_link(*_, **__):
        raise OSError(errno.EPERM, "A required privilege is not held by the client")

    def open_file(path, flags, *rest, **options):
        # shutil.rmtree walks by descriptor on Linux only.
        if os.path.isdir(path) and "dir_fd" not in options:
            raise PermissionError(errno.EACCES, "Permission denied")
        if flags & os.O_RDWR and os.path.isfile(path) and not os.stat(path).st_mode & 0o200:
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, flags, *rest, **options)

    def unlink(path, *, dir_fd=None):
        if not os.stat(path, dir_fd=dir_fd, follow_symlinks=False).st_mode & 0o200:
            raise PermissionError(errno.EACCES, "Access is denied")
        real_unlink(path, dir_fd=dir_fd)

    def start():
        monkeypatch.setattr(os, "symlink", no_link)
        monkeypatch.setattr(os, "open", open_file)
        monkeypatch.setattr(os, "unlink", unlink)
        monkeypatch.setattr(os, "fsync", lambda descriptor: os.write(descriptor, b""))

    return start


def add_release(store, origin="supplied"):
    with store.locked():
        number = len(store.releases()) + 1
        manifest = {"format_version": 1, "data_origin": origin, "release": number}
        (store.draft / "manifest.json").write_text(json.dumps(manifest))
        return store.point_to(store.commit(number))


def number_at(folder):
    return json.loads((folder / "manifest.json").read_text())["release"]


@pytest.mark.usefixtures("parquet_only")
def test_a_folder_with_a_link_goes_on_without_links(warehouse, change, tmp_path, windows):
    store = tmp_path / "published"
    publish(warehouse, store)
    # Version 0.1.0 wrote neither of these.
    (store / "current.txt").unlink()
    shutil.rmtree(tmp_path / "warehouse.duckdb.suppressed")
    windows()
    change(release_rounding=100)
    link, manifest, _ = publish(warehouse, store)
    assert link == store / "current" and not any(path.is_symlink() for path in store.rglob("*"))
    assert (store / "current.txt").read_text() == "releases/0002\n"
    for folder, number in ((link, 2), (store / "releases/0001", 1)):
        files = json.loads((folder / "manifest.json").read_text())["files"]
        assert number_at(folder) == number and {name: file_hash(folder / name) for name in files} == files
    revisions = pd.read_parquet(link / "parquet" / "revisions.parquet")
    births = revisions.query("measure == 'births' and area_code == 'A1' and period.astype('str') == '2021-09-30'")
    assert births[["earlier_value", "value"]].values.tolist() == [[90, 100]]
    assert publish(warehouse, store)[1:] == (json.loads(json.dumps(manifest)), False)


def test_a_release_of_format_1_still_opens_and_feeds_revisions(warehouse, change, tmp_path):
    """format_1 is what version 0.1.0 released from the same inputs, less the tables that this does not read."""
    store = shutil.copytree(Path(__file__).with_name("format_1"), tmp_path / "published")
    change(release_threshold=0, release_rounding=100)
    link, manifest, _ = publish(warehouse, store)
    assert [each["format_version"] for each in Store(store).releases().values()] == [1, 2]
    assert (manifest["release"], manifest["previous_release"]) == (2, 1)
    revisions = pd.read_parquet(link / "parquet" / "revisions.parquet")
    births = revisions.query("measure == 'births' and area_code == 'A1' and period.astype('str') == '2021-09-30'")
    assert births[["earlier_release", "earlier_value", "value"]].values.tolist() == [[1, 90, 100]]
    assert "Since release 1" in (link / "report.html").read_text()


def test_a_warehouse_of_format_1_is_published_without_the_marts_that_it_lacks(warehouse, tmp_path):
    with duckdb.connect(warehouse) as connection:
        outcome = json.loads(connection.sql("select outcome from inputs.build_record").fetchall()[0][0])
        for name in LATER_MARTS.split():
            connection.execute(f"drop table {name}")
            del outcome["marts"][name]
        connection.execute("update inputs.build_record set outcome = ?", [json.dumps(outcome)])
    link, manifest, _ = publish(warehouse, tmp_path / "published")
    assert "population_estimates" in manifest["tables"] and "quality_findings" not in manifest["tables"]
    assert "predates the plausibility checks" in (link / "csv" / "production_notes.csv").read_text()
    assert main(["extract", "A1", "--from", str(link), "--out", str(tmp_path / "area.xlsx")]) == 0
    assert {"Main_points", "History", "Ages", "Components"} <= pd.read_excel(tmp_path / "area.xlsx", None).keys()


@pytest.mark.parametrize("copied_as", ["folder", "file", "nothing"])
def test_whatever_became_of_the_link_simulated_figures_never_take_its_place(tmp_path, windows, copied_as):
    store = Store(tmp_path)
    add_release(store).unlink()
    if copied_as == "folder":
        shutil.copytree(tmp_path / "releases/0001", tmp_path / "current")
    elif copied_as == "file":
        (tmp_path / "current").write_text("releases/0001")
    windows()
    assert add_release(store, "simulated").name == "simulated"
    assert add_release(store).name == "current"
    assert (number_at(tmp_path / "simulated"), number_at(tmp_path / "current")) == (2, 3)
    assert {path.name for path in tmp_path.glob(".*")} <= {".lock"}


def test_a_reader_who_holds_the_copy_open_keeps_it_whole(tmp_path, windows, monkeypatch):
    windows()
    store, rename = Store(tmp_path), Path.rename
    add_release(store)

    def unless_open(path, target):
        if path.name == "current":
            raise PermissionError(errno.EACCES, "The process cannot access the file")
        return rename(path, target)

    with monkeypatch.context() as patch, pytest.raises(ReleaseError, match="Close whatever has its files open"):
        patch.setattr(Path, "rename", unless_open)
        add_release(store)
    assert number_at(tmp_path / "current") == 1 and (tmp_path / "current.txt").read_text() == "releases/0002\n"
    assert number_at(store.point_to(tmp_path / "releases/0002")) == 2


def test_a_switch_that_was_killed_half_way_is_undone(tmp_path, windows):
    windows()
    store = Store(tmp_path)
    add_release(store).rename(tmp_path / ".current.old")
    (tmp_path / ".current.new").mkdir()
    with store.locked():
        assert number_at(tmp_path / "current") == 1 and not (tmp_path / ".current.new").exists()


def test_a_folder_of_the_user_s_own_is_not_replaced(tmp_path):
    (tmp_path / "current").mkdir()
    (tmp_path / "current" / "thesis.txt").write_text("mine")
    with pytest.raises(ReleaseError, match="cannot be read"):
        add_release(Store(tmp_path))
    assert (tmp_path / "current" / "thesis.txt").read_text() == "mine"
