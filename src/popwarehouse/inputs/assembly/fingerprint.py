"""What a build rests on: its files' contents and the software's versions."""

import json
from importlib.metadata import version
from pathlib import Path

from popwarehouse.inputs.assembly.inventory import entries, file_hashes
from popwarehouse.inputs.assembly.tables import live_hashes
from popwarehouse.inputs.files.databases import database_kind

_PACKAGES = ("popwarehouse", "dbt-core", "dbt-duckdb", "duckdb", "numpy", "pandas", "scipy", "statsmodels", "holidays")


def input_hashes(folder: Path) -> dict[str, str]:
    """Every file or table that the reader could use, as it stands now."""
    hashes = file_hashes(folder)
    for database in filter(database_kind, entries(folder)):
        hashes |= live_hashes(database)
    return hashes


def describe_inputs(folder: Path, hashes: dict[str, str] | None = None, readers: dict[str, str] | None = None) -> str:
    """A build gives the hashes of what it read, which may no longer be what the folder holds."""
    versions = {name: version(name) for name in _PACKAGES}
    hashes = input_hashes(folder) if hashes is None else hashes
    return json.dumps({"folder": str(folder.absolute()), "hashes": hashes, "readers": readers, "versions": versions})
