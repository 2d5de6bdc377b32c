"""Warehouses for the tests of publishing."""

import shutil

import duckdb

from harness import dbt_run
from harness.compiled import compiled, selected
from harness.replay import Warehouse, _build
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.selection import absent_methods, leaving_out
from popwarehouse.plugin import add_functions

MARTS = "+path:models/marts"


def build_command(inputs):
    """With the selection of `popwarehouse build`."""
    return " ".join(["build", *leaving_out(absent_methods(InputFolder(inputs).has))])


def build(folder, inputs, **settings):
    run = dbt_run.build(folder, inputs, settings)
    assert run.success, run.log


def put_marts(warehouse, replayed, prefix=""):
    """Put a replay's marts in place of a real build's."""
    with duckdb.connect(warehouse) as connection:
        held = set(replayed.query("show tables")["name"])
        for (name,) in connection.sql("show tables").fetchall():
            if name in held and name.startswith(prefix):
                connection.register("rows", replayed.connection.table(name).to_arrow_table())
                connection.execute(f"create or replace table {name} as from rows")


def rebuilt(warehouse, inputs, folder, edits):
    """A copy of a warehouse, with SQL run after some models. Only the models whose parents change run again."""
    folder.mkdir()
    connection = duckdb.connect(shutil.copy(warehouse, folder))
    add_functions(connection.execute(dbt_run.SEARCH_PATH))

    def checksum(node):
        return connection.sql(f"select sum(hash(each)) from {node.relation_name} as each").fetchall()

    nodes, _ = selected(MARTS, frozenset(absent_methods(InputFolder(inputs).has)), False)
    models = [node for node in nodes if node.resource_type == "model"]
    below = {node.unique_id for node in models if node.name in edits}
    for node in models:
        below |= {node.unique_id} if below & set(node.depends_on_nodes) else set()
    code, changed = (
        compiled([node.unique_id for node in models if node.unique_id in below and node.language == "sql"], {}),
        set(),
    )
    for node in models:
        if changed & set(node.depends_on_nodes):
            is_view = node.config.materialized == "view"
            before = None if is_view else checksum(node)
            connection.execute(f"drop {'view' if is_view else 'table'} {node.relation_name}")
            _build(node, code.get(node.unique_id, ""), connection)
            if is_view or checksum(node) != before:
                changed.add(node.unique_id)
        if node.name in edits:
            connection.execute(edits[node.name])
            changed.add(node.unique_id)
    return Warehouse(connection, {})


def change_settings(warehouse, **settings):
    """As another build would have."""
    with duckdb.connect(warehouse) as connection:
        for name, value in settings.items():
            connection.execute("update build_settings set value = ? where setting = ?", [str(value).lower(), name])
