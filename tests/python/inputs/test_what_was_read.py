"""A build's fingerprint is of the rows that it read, and it reads them all."""

import os
import sqlite3
import tempfile
import threading
import time
from contextlib import closing, contextmanager
from datetime import UTC, date, datetime
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import duckdb
import pandas as pd
import psycopg
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from popwarehouse.inputs.assembly.fingerprint import input_hashes
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.databases import open_database
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.runtime import cache
from support import write_inputs

AREAS = "select 'A' as area_code, 'Town' as area_name, null as parent_code"
HALF_PAST_MIDNIGHT_IN_LONDON = datetime(2020, 6, 30, 23, 30, tzinfo=UTC)


@pytest.fixture
def folder(tmp_path):
    cache.keep_in(tmp_path / "cache")
    yield write_inputs(tmp_path / "inputs")
    cache.keep_in(None)


@pytest.fixture
def server(postgres, folder):
    (folder / "server.postgres").write_text(postgres)
    with psycopg.connect(postgres, autocommit=True) as connection:
        yield connection


def names(inputs):
    return inputs.rows("areas")["area_name"].tolist()


def crossings(inputs, column="crossing_date"):
    inputs.records("border_crossings", connection := duckdb.connect())
    return [cell for (cell,) in connection.sql(f"select {column} from inputs.border_crossings_records").fetchall()]


def test_a_view_over_a_file_elsewhere_is_read_again(folder, tmp_path):
    outside = write_inputs(tmp_path, towns="area_code,area_name,parent_code\nA,Town,") / "towns.csv"
    with duckdb.connect(folder / "data.duckdb") as database:
        database.execute(f"create view areas as from '{outside}'")
    first = InputFolder(folder)
    assert names(first) == ["Town"] and first.hashes == input_hashes(folder)
    outside.write_text(outside.read_text().replace("Town", "City"))
    assert first.hashes != input_hashes(folder)
    assert names(InputFolder(folder)) == ["City"]


def test_a_file_that_changes_once_the_folder_is_open_is_not_taken_for_what_was_read(folder):
    opened = InputFolder(write_inputs(folder, areas="area_code,area_name,parent_code\nA,Town,"))
    assert opened.hashes == input_hashes(folder)
    write_inputs(folder, births="quarter")
    assert set(input_hashes(folder)) - set(opened.hashes) == {"births.csv"}


def test_a_view_that_names_its_own_database(folder):
    with duckdb.connect(folder / "stats.duckdb") as database:
        database.execute(f"create schema raw; create table raw.towns as {AREAS}")
        # Inside a string, the name is kept as DuckDB 1.x keeps every name.
        database.execute("create view areas as from query_table('stats.raw.towns')")
    assert names(InputFolder(folder)) == ["Town"]
    (folder / "stats.duckdb").rename(folder / "other.duckdb")
    with pytest.raises(InputError, match=r"the view areas cannot be read .*been renamed\?$"):
        InputFolder(folder)


@contextmanager
def read_only(folder):
    """Permissions do not bind root."""
    user = os.geteuid()
    folder.chmod(0o555)
    os.seteuid(user or 65534)
    try:
        yield
    finally:
        os.seteuid(user)
        folder.chmod(0o755)


def test_sqlite_in_wal_mode_in_a_read_only_folder():
    with tempfile.TemporaryDirectory() as place, tempfile.TemporaryDirectory() as output:
        Path(output).chmod(0o777)
        with closing(sqlite3.connect(Path(place, "data.db"))) as database:
            database.executescript(f"pragma journal_mode = wal; create table areas as {AREAS}")
        with read_only(Path(place)), open_database(Path(place, "data.db")) as tables:
            tables["areas",](Path(output, "rows"))
        assert Path(output, "rows").read_text().splitlines()[1] == "A,Town,"


def test_linked_partitions_are_read_once_and_fingerprinted(folder, tmp_path):
    rows = pd.DataFrame({"person_id": ["a", "b", "c"], "crossing_date": "2020-01-01", "direction": "in"})
    rows.assign(part=[1, 2, 3]).to_parquet(parts := folder / "border_crossings", partition_cols=["part"])
    (parts / "part=2").rename(tmp_path / "archive")
    for name, target in {"part=2": tmp_path / "archive", "latest": parts / "part=3", "loop": parts}.items():
        (parts / name).symlink_to(target)
    assert sorted(crossings(InputFolder(folder), "person_id")) == ["a", "b", "c"]
    assert [name.split("/")[1] for name in input_hashes(folder)] == ["part=1", "part=2", "part=3"]
    (tmp_path / "archive").rename(tmp_path / "unmounted")
    with pytest.raises(InputError, match="border_crossings/part=2: cannot be opened; it is a broken link"):
        crossings(InputFolder(folder))


@pytest.mark.parametrize(
    ("zone", "day"), [("Europe/London", date(2020, 7, 1)), ("+01:00", date(2020, 7, 1)), ("UTC", date(2020, 6, 30))]
)
def test_parquet_times_are_dated_in_the_files_own_zone(zone, day, folder):
    times = pa.array([HALF_PAST_MIDNIGHT_IN_LONDON], pa.timestamp("us", zone))
    rows = pa.table({"person_id": ["a"], "crossing_date": times, "direction": ["in"]})
    pq.write_table(rows, folder / "border_crossings.parquet")
    inputs = InputFolder(folder)
    assert crossings(inputs) == [day]
    assert [note.message.endswith(zone) for note in inputs.notes()] == [True]


@pytest.mark.parametrize("cast", ["::date", ""])
def test_a_server_dates_rows_in_its_own_zone(cast, server, folder):
    server.execute(f"alter database {server.info.dbname} set timezone = 'Europe/London'")
    server.execute(f"""
        create view border_crossings as
        select 'a' as person_id, timestamptz '{HALF_PAST_MIDNIGHT_IN_LONDON}'{cast} as crossing_date, 'in' as direction
    """)
    inputs = InputFolder(folder)
    assert crossings(inputs) == [date(2020, 7, 1)]
    assert ["Europe/London" in note.message for note in inputs.notes()] == [True]


def test_a_servers_table_that_changes_after_the_copy_is_seen_to_have_changed(server, folder):
    server.execute(f"create table areas as {AREAS}")
    opened = InputFolder(folder)
    assert opened.hashes == input_hashes(folder)
    server.execute("update areas set area_name = 'City'")
    assert opened.hashes != input_hashes(folder) and names(opened) == ["Town"]


@pytest.mark.parametrize("kind", ["view", "table"])
def test_a_table_that_is_reloaded_as_the_copy_begins_is_not_empty(kind, server, postgres, folder):
    table = "areas" if kind == "table" else "towns"
    server.execute(f"create table {table} as {AREAS}" + ("; create view areas as table towns" * (kind == "view")))

    def commit_once_the_reader_waits():
        for _ in range(1000):
            if server.execute("select from pg_locks where not granted").fetchall():
                break
            time.sleep(0.01)
        loader.commit()

    with psycopg.connect(postgres) as loader:
        loader.execute(f"truncate {table}; insert into {table} values ('A', 'City', null)")
        (thread := threading.Thread(target=commit_once_the_reader_waits)).start()
        opened = InputFolder(folder)
        thread.join()
    assert names(opened) == ["City"]


def test_no_table_can_be_truncated_until_all_are_copied(server, folder):
    server.execute(f"create table areas as {AREAS}; set lock_timeout = '50ms'")
    with open_database(folder / "server.postgres"), pytest.raises(psycopg.errors.LockNotAvailable):
        server.execute("truncate areas")


def test_row_level_security_is_reported(server, postgres, folder):
    role, place = f"reader_{uuid4().hex}", urlsplit(postgres)
    server.execute(f"""
        create table areas as {AREAS} union all select 'B', 'Hidden', null;
        create table area_changes as select 'Z' as old_code, 'A' as new_code;
        create role {role} login password 'open'; grant select on areas, area_changes to {role};
        alter table areas enable row level security; create policy own on areas using (area_code = 'A')
    """)
    (folder / "server.postgres").write_text(f"postgresql://{role}:open@{place.hostname}:{place.port}{place.path}")
    inputs = InputFolder(folder)
    assert names(inputs) == ["Town"]
    [warning] = [note.message for note in inputs.notes() if note.severity == "warning"]
    assert warning.startswith("row-level security may hide rows of areas;")
    server.execute(f"drop owned by {role}; drop role {role}")
