"""How version 0.2.0 left out the subjects that had no inputs. See inputs/selection.py for methods."""

import json
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb

from popwarehouse.inputs.declared import TABLES
from popwarehouse.inputs.folder import InputFolder

SUBJECTS = ("population", "migration", "labour", "census")
_LAST_BUILD = "select idle_subjects, (select max(data_origin) from build_status) from inputs.build_record"


def subject_of(node: Any) -> str | None:
    return next((part for part in node.fqn[1:-1][:2] if part in SUBJECTS), None)


def idle_subjects(folder: InputFolder, warehouse: Path) -> set[str]:
    """A subject that the warehouse has held is built as usual, so that none of its old rows can stay."""
    idle = set(SUBJECTS) - {table.subject for name, table in TABLES.items() if folder.has(name)}
    if not warehouse.exists():
        return idle
    with suppress(duckdb.Error, ValueError), duckdb.connect(warehouse, read_only=True) as connection:
        ((was_idle, origin),) = connection.sql(_LAST_BUILD).fetchall()
        # A change between simulated and supplied inputs drops every table.
        return idle if (origin == "simulated") != folder.is_simulated else idle & set(json.loads(was_idle))
    return set()


def has_declared_types(node: Any) -> bool:
    return bool(node.columns) and all(column.data_type for column in node.columns.values())


def left_out(nodes: Mapping[str, Any], idle: Collection[str]) -> list[str]:
    """The nodes that need not run. One that others read must run too, unless an empty table can stand for it."""

    def is_idle(node: Any) -> bool:
        return subject_of(node) in idle and not node.config.meta.get("needs_no_input")

    def is_stand_in(node: Any) -> bool:
        return node.resource_type == "model" and is_idle(node) and has_declared_types(node)

    tests = [node for node in nodes.values() if node.resource_type == "test"]
    needed = [name for name, node in nodes.items() if node.resource_type != "test" and not is_idle(node)]
    # A later `dbt test` must find every table that it tests.
    tested = [parent for test in tests for parent in test.depends_on_nodes if parent in nodes]
    needed += [name for name in tested if not is_stand_in(nodes[name])]
    for name in needed:
        # quality_findings leaves out a subject's findings when they are absent.
        parents = [each for each in nodes[name].depends_on_nodes if each in nodes and not each.endswith("_findings")]
        needed += [parent for parent in parents if parent not in needed and not is_stand_in(nodes[parent])]
    models = {name for name, node in nodes.items() if node.resource_type != "test"} - set(needed)
    return sorted(models | {test.unique_id for test in tests if set(test.depends_on_nodes) & models})
