"""Deliveries to a real server."""

import json
import os
import subprocess
import sys
import time
from datetime import date
from decimal import Decimal
from pathlib import Path
from urllib.parse import urlsplit

import duckdb
import psycopg
import pyarrow.parquet as pq
import pytest

from popwarehouse.cli import main
from popwarehouse.inputs.files.hashes import file_hash
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.formats.postgres.delivery import deliver
from popwarehouse.publish.store import Store
from popwarehouse.runtime.postgres import Address

A1_BIRTHS = (
    "select births from popwarehouse.population_components where area_code = 'A1' and quarter_end = '2021-09-30'"
)
FOLLOWER = "create table mine (id int references popwarehouse.{} deferrable); insert into mine values (1)"

pytestmark = pytest.mark.slow


@pytest.fixture
def server(postgres):
    with psycopg.connect(postgres, autocommit=True) as connection:
        yield connection


@pytest.fixture
def site(warehouse, tmp_path, monkeypatch):
    monkeypatch.setenv("POPWAREHOUSE_DB", str(warehouse))
    monkeypatch.setenv("POPWAREHOUSE_PUBLISHED", str(tmp_path / "published"))
    monkeypatch.delenv("POPWAREHOUSE_INPUTS", raising=False)
    return tmp_path / "published"


@pytest.fixture
def send(postgres, tmp_path):
    """Release and deliver tables, each given as a query whose first column is its key."""
    store = Store(tmp_path / "small")

    def send(address=postgres, facts=(), **queries):
        with store.locked():
            number, tables = len(store.releases()) + 1, {}
            with duckdb.connect(store.draft / "release.duckdb") as release:
                for name, query in queries.items():
                    columns = release.execute(f"create table {name} as {query}").table(name).columns
                    about = {column: ["It's 100% {so}.", "people"] for column in columns}
                    tables[name] = {"description": name, "key": columns[:1], "columns": about}
            manifest = {"format_version": 1, "release": number, "data_origin": "supplied", "content": str(number)}
            manifest |= {"tables": tables, "files": {"release.duckdb": file_hash(store.draft / "release.duckdb")}}
            (store.draft / "manifest.json").write_text(json.dumps(manifest | dict(facts)))
            link = store.point_to(store.commit(number))
        return deliver(link, Address.parse(address))

    return send


def rows(connection, query):
    return connection.execute(query).fetchall()


def test_the_server_holds_exactly_the_release(site, postgres, server, capsys):
    assert main(["publish", "--to", postgres]) == 0
    manifest = json.loads((site / "current" / "manifest.json").read_text())
    for name in manifest["tables"]:
        released = [tuple(row.values()) for row in pq.read_table(site / f"current/parquet/{name}.parquet").to_pylist()]
        assert sorted(rows(server, f"select * from popwarehouse.{name}"), key=repr) == sorted(released, key=repr), name
    assert rows(server, A1_BIRTHS.replace("A1", "A3").replace("09-30", "12-31")) == [(None,)]
    keys = dict(rows(server, "select conrelid::regclass::text, pg_get_constraintdef(oid) from pg_constraint"))
    assert keys["popwarehouse.population_components"] == "PRIMARY KEY (quarter_end, area_code)"
    assert {f"popwarehouse.{name}" for name in manifest["tables"]} <= keys.keys()
    assert rows(
        server,
        """select format_type(atttypid, null), col_description(attrelid, attnum) from pg_attribute
        where attrelid = 'popwarehouse.population_components'::regclass and attname = 'births'""",
    ) == [("double precision", "Live births. Unit: people.")]
    assert rows(server, "select release, manifest from popwarehouse.release_manifest") == [(1, manifest)]

    password, said = urlsplit(postgres).password, capsys.readouterr()
    assert "Delivered release 1" in said.out and password not in said.out + said.err
    assert not any(password.encode() in path.read_bytes() for path in site.rglob("*") if path.is_file())


def test_a_killed_publisher_leaves_the_old_release(site, postgres, server, change):
    assert main(["publish", "--to", postgres]) == 0
    change(release_rounding=100)
    waiting = "select 1 from pg_locks where relation = 'popwarehouse.revisions'::regclass and not granted"
    # This holds the publisher up near its end, with the population tables already replaced.
    with psycopg.connect(postgres) as obstacle:
        obstacle.execute("lock popwarehouse.revisions in share mode")
        command = [Path(sys.executable).parent / "popwarehouse", "publish", "--to", postgres]
        with subprocess.Popen(command, env=os.environ, stdout=subprocess.DEVNULL) as publisher:
            while not rows(server, waiting):
                assert publisher.poll() is None
                time.sleep(0.05)
            assert rows(server, A1_BIRTHS) == [(90,)]
            publisher.kill()
    assert rows(server, A1_BIRTHS) + rows(server, "select release from popwarehouse.release_manifest") == [(90,), (1,)]
    assert main(["publish", "--to", postgres]) == 0
    assert rows(server, A1_BIRTHS) + rows(server, "select release from popwarehouse.release_manifest") == [(100,), (2,)]


def test_an_older_snapshot_keeps_the_old_release_in_tables_that_it_has_not_yet_read(send, postgres, server):
    send(a="select 1 as id, 10 as n", b="select 1 as id, 11 as n, 12 as gone", c="select 13 as id")
    with psycopg.connect(postgres) as reader:
        reader.execute("set transaction isolation level repeatable read")
        assert rows(reader, "select n from popwarehouse.a") == [(10,)]
        send(a="select 1 as id, 20 as n", b="select 21 as n, 2 as id, 22 as new")
        assert rows(reader, "select a.n, b.n, gone, c.id from popwarehouse.a, popwarehouse.b, popwarehouse.c") == [
            (10, 11, 12, 13)
        ]
    assert rows(server, "select a.n, b.n, gone, new from popwarehouse.a, popwarehouse.b") == [(20, 21, None, 22)]
    assert rows(server, "select * from popwarehouse.c") == []


def test_views_grants_and_indexes_outlive_a_delivery(send, server):
    send(a="select 1 as id, 10 as n")
    server.execute("""
        create view mine as select 2 * n from popwarehouse.a; grant select on popwarehouse.a to pg_monitor;
        create index by_n on popwarehouse.a (n)
    """)
    send(a="select 1 as id, 20 as n, 0 as more")
    assert rows(server, "select *, has_table_privilege('pg_monitor', 'popwarehouse.a', 'select') from mine") == [
        (40, True)
    ]
    assert rows(server, "select to_regclass('popwarehouse.by_n') is not null") == [(True,)]


def test_a_table_that_a_deferrable_key_points_at_can_gain_a_column(send, server):
    send(a="select 1 as id", b="select 1 as id")
    server.execute(FOLLOWER.format("a"))
    server.execute("alter table popwarehouse.b add foreign key (id) references popwarehouse.a deferrable")
    send(a="select 1 as id, 10 as n", b="select 7 as code, 1 as id")
    assert rows(server, "select n, code from mine join popwarehouse.a using (id) join popwarehouse.b using (id)") == [
        (10, 7)
    ]
    keys = rows(server, "select pg_get_constraintdef(oid) from pg_constraint where conname = 'b_key'")
    assert keys == [("PRIMARY KEY (code)",)]


@pytest.mark.parametrize("deliveries_before", [0, 1])
def test_a_server_that_publishes_all_tables_takes_every_kind_of_change(send, server, deliveries_before):
    first = {"a": "select 1 as id", "null_key": "select null::int as id", "gone": "select null::int as id"}
    for _ in range(deliveries_before):
        send(**first)
    server.execute("create publication everything for all tables")
    send(**first)
    send(a="select 2 as code, 1 as id", null_key="select null::int as id, 3 as n", new="select 4 as id")
    assert rows(server, "select code, n, new.id from popwarehouse.a, popwarehouse.null_key, popwarehouse.new") == [
        (2, 3, 4)
    ]
    assert rows(server, "select * from popwarehouse.gone") == []


def test_awkward_values_and_null_keys_arrive_intact(send, server):
    values = r"""
        select null::int as id, '' as empty, null::varchar as absent, '=1,"a"' || chr(10) || '\.' || chr(10) || 'ô' as text,
            0.1::double + 0.2 as sum, 'inf'::double as endless, 1.50::decimal(9, 2) as price, (2::hugeint ** 70)::hugeint as big,
            date '2021-06-30' as day, [1, 2] as list
    """
    send(a="select 1 as id")
    send(a=values)
    assert rows(server, "select * from popwarehouse.a") == [
        (None, "", None, '=1,"a"\n\\.\nô', 0.1 + 0.2, float("inf"), Decimal("1.50"), 2**70, date(2021, 6, 30), "[1, 2]")
    ]
    assert rows(server, "select contype from pg_constraint where conrelid = 'popwarehouse.a'::regclass") == [("u",)]


@pytest.mark.parametrize(
    ("before", "changes", "message"),
    [
        ("create table popwarehouse.c (mine int)", {"c": "select 1 as id"}, "was not made by a release"),
        ("create table mine (id int references popwarehouse.b on delete cascade)", {}, "has a foreign key"),
        (FOLLOWER.format("b"), {}, r"foreign key mine_id_fkey of mine would be broken .*\(id\)=\(1\)"),
        (FOLLOWER.format("b"), {"b": "select 2 as code, 1 as id"}, "no longer that table's primary key"),
        ("", {"b": "select 'x' as id"}, "is integer on the server, and text"),
        ("", {"b": "select 1 as id union all select 1"}, "its delivery failed"),
        ("", {"facts": {"data_origin": "simulated"}}, "holds real figures"),
        ("", {"facts": {"target": "dev"}}, "holds a release of the target prod"),
    ],
)
def test_a_refused_delivery_changes_nothing(send, server, before, changes, message):
    send(facts={"target": "prod"}, a="select 1 as id", b="select 1 as id")
    server.execute(before)
    with pytest.raises(ReleaseError, match=message):
        send(**{"a": "select 2 as id", "b": "select 2 as id"} | changes)
    assert rows(server, "select a.id, release from popwarehouse.a, popwarehouse.release_manifest") == [(1, 1)]


def test_the_address_can_name_a_schema(send, postgres, server):
    assert send(f"{postgres}?schema=My%20%22stats%22", a="select 1 as id") == 'My "stats"'
    assert rows(server, 'select id from "My ""stats""".a') == [(1,)]


def test_a_failure_prints_no_password_and_makes_no_release(site, postgres, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    password = urlsplit(postgres).password
    for address in (f"{postgres}_absent", postgres.replace("@", "x@"), postgres.replace("postgresql", "mysql")):
        assert main(["publish", "--to", address]) == 1
    with pytest.raises(SystemExit):
        main(["publish", postgres])
    said = capsys.readouterr()
    assert "does not exist" in said.err and "authentication failed" in said.err and password not in said.out + said.err
    assert [path.name for path in tmp_path.iterdir()] == ["warehouse.duckdb"]
