"""The simple rules, which stand in a column's YAML as `config.meta.disclosure`."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from popwarehouse.installed import installed_models
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.build import Table
from popwarehouse.publish.disclosure.identities import Counts, NotCounts
from popwarehouse.publish.sql import read_yaml

_WORDS = ("count", "record_count", "not_count")


def column_rules(name: str, table: Table) -> Iterator[Counts | NotCounts]:
    words = _as_installed(name) if table.disclosure is None and not table.is_users_own else table.disclosure or {}
    for column in (column for column in table.columns if column in words):
        if (word := words[column]) in _WORDS:
            yield NotCounts(name, column) if word == "not_count" else Counts(name, column, from_records=word != "count")
        # In a user's model any other value is their own use of the word, and the column gets the strictest rule.
        elif not table.is_users_own:
            raise ReleaseError(f'The disclosure rule of {name}.{column} is "{word}"; expected {", ".join(_WORDS)}')


@cache
def _mart_files() -> dict[str, Path]:
    return {path.stem: path for path in (installed_models() / "models" / "marts").rglob("*.yml")}


@cache
def _as_installed(name: str) -> dict[str, str]:
    """Warehouses built by versions 0.1.0 and 0.2.0 do not record these rules, so their marts take today's."""
    models = read_yaml(_mart_files()[name].read_text(encoding="utf-8"))["models"] if name in _mart_files() else []
    metas = {
        column["name"]: column.get("config", {}).get("meta", {}) for model in models for column in model["columns"]
    }
    return {column: meta["disclosure"] for column, meta in metas.items() if "disclosure" in meta}
