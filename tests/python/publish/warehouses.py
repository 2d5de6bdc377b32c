"""Warehouses for the tests of publishing."""

import duckdb

from harness.dbt_run import dbt
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.runtime.selection import absent_methods, leaving_out


def build_command(inputs):
    """With the selection of `popwarehouse build`."""
    return " ".join(["build", *leaving_out(absent_methods(InputFolder(inputs).has))])


def build(folder, inputs, **settings):
    run = dbt(build_command(inputs), folder, inputs, settings)
    assert run.success, run.log


def put_marts(warehouse, replayed, prefix=""):
    """Put a replay's marts in place of a real build's."""
    with duckdb.connect(warehouse) as connection:
        held = set(replayed.query("show tables")["name"])
        for (name,) in connection.sql("show tables").fetchall():
            if name in held and name.startswith(prefix):
                connection.register("rows", replayed.connection.table(name).to_arrow_table())
                connection.execute(f"create or replace table {name} as from rows")


def change_settings(warehouse, **settings):
    """As another build would have."""
    with duckdb.connect(warehouse) as connection:
        for name, value in settings.items():
            connection.execute("update build_settings set value = ? where setting = ?", [str(value).lower(), name])
