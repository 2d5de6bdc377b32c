"""The project's nodes as dbt compiles them. Each is compiled again only for another value of a var that it read."""

import pickle
import tempfile
from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any
from unittest.mock import patch

from dbt.context.base import Var
from filelock import FileLock

from harness.dbt_run import dbt, manifest
from harness.shared import shared
from popwarehouse.inputs.selection import is_typed

_versions: dict[str, list[tuple[dict[str, object], str]]] = defaultdict(list)
"""Each node's SQL, with what was given for the vars that shaped it."""


@cache
def parsed(is_adjusted: bool = False) -> Any:
    return manifest(is_adjusted)


def compiled(names: Collection[str], settings: Mapping[str, object]) -> dict[str, str]:
    """The SQL of these nodes. What one test process has compiled, the others read."""
    if any(_version(name, settings) is None for name in names):
        kept = shared("compiled", lambda _: None) / "versions"
        with FileLock(f"{kept}.lock"):
            _versions.update(pickle.loads(kept.read_bytes()) if kept.exists() else {})
            if missing := [name for name in names if _version(name, settings) is None]:
                _add_versions(missing, settings)
                kept.with_suffix(".new").write_bytes(pickle.dumps(_versions))
                kept.with_suffix(".new").replace(kept)
    return {name: _version(name, settings) or "" for name in names}


def _add_versions(names: Collection[str], settings: Mapping[str, object]) -> None:
    read = defaultdict(set)
    look_up = Var.__call__

    def noting(self: Any, name: str, *default: Any, **options: Any) -> Any:
        read[getattr(self._node, "unique_id", "")].add(name)
        return look_up(self, name, *default, **options)

    with patch.object(Var, "__call__", noting):
        code = _compile(names, settings)
    for name in names:
        _versions[name].append(({var: settings.get(var) for var in read[name]}, code[name]))


def _version(name: str, settings: Mapping[str, object]) -> str | None:
    fitting = (code for given, code in _versions[name] if all(settings.get(var) == given[var] for var in given))
    return next(fitting, None)


def _compile(names: Collection[str], settings: Mapping[str, object]) -> dict[str, str]:
    with tempfile.TemporaryDirectory() as scratch:
        # Compiling a staging model reads its source, so there has to be a folder, however small.
        inputs = Path(scratch, "inputs")
        inputs.mkdir()
        (inputs / "areas.csv").write_text("area_code,area_name,parent_code\nA,A,\n")
        select = " ".join(parsed().nodes[name].name for name in names)
        run = dbt(f"compile --select {select} --indirect-selection empty", Path(scratch), inputs, settings)
    if not run.success:
        raise RuntimeError(run.log)
    return {result.node.unique_id: result.node.compiled_code for result in run.result}


@cache
def selected(select: str, absent: frozenset[str], is_adjusted: bool) -> tuple[list[Any], list[Any]]:
    """The nodes to run, in order and with their tests, and the seams and marts that stand empty for absent methods.

    It understands model, +model, +path:folder and tag:name. A method that the selection names runs even if absent.
    """
    nodes = parsed(is_adjusted).nodes
    tables = {name: node for name, node in nodes.items() if node.resource_type in ("model", "seed")}
    found: list[str] = []
    for word in select.split():
        kind, _, value = word.removeprefix("+").rpartition(":")
        is_named = {
            "": lambda node, value=value: node.name == value,
            "path": lambda node, value=value: node.original_file_path.startswith(value),
            "tag": lambda node, value=value: value in node.tags and {value, "common"} & set(node.fqn),
        }[kind]
        found += [name for name, node in tables.items() if is_named(node)] or [word]
    absent -= {tables[name].config.meta["method"] for name in found}
    chosen, empty = set(found), set[str]()
    for name in found:
        for parent in set(tables[name].depends_on_nodes) & tables.keys() - chosen:
            is_absent = tables[parent].config.meta["method"] in absent
            if is_typed(tables[parent]) and (is_absent or _is_others_findings(tables[parent], select)):
                empty.add(parent)
            else:
                chosen.add(parent)
                found.append(parent)
    chosen |= {
        name for name, node in nodes.items() if node.resource_type == "test" and set(node.depends_on_nodes) <= chosen
    }
    order = TopologicalSorter({name: nodes[name].depends_on_nodes for name in sorted(chosen)}).static_order()
    return [nodes[name] for name in order if name in chosen], [nodes[name] for name in sorted(empty - chosen)]


def _is_others_findings(node: Any, select: str) -> bool:
    """Every subject's tag has quality_findings, and only its own part of them."""
    tags = {word.removeprefix("tag:") for word in select.split() if word.startswith("tag:")}
    return bool(tags and node.config.meta.get("is_empty_until_built") and not tags & set(node.tags))
