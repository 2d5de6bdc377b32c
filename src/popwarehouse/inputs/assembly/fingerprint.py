"""What a build rests on: its files' contents and the software's versions."""

import json
from importlib.metadata import version
from pathlib import Path

from popwarehouse.inputs.assembly.inventory import SIMULATED_MARKER
from popwarehouse.inputs.assembly.tables import is_input
from popwarehouse.inputs.files.databases import database_kind, server_hashes
from popwarehouse.inputs.files.hashes import input_hash

_PACKAGES = ("popwarehouse", "dbt-core", "dbt-duckdb", "duckdb", "numpy", "pandas", "scipy", "statsmodels", "holidays")


def input_hashes(folder: Path) -> dict[str, str]:
    """Every file or table that the reader could use. Hidden files, and the lock file of an open workbook, are not inputs."""
    hashes: dict[str, str] = {}
    for entry in sorted(folder.iterdir()) if folder.is_dir() else ():
        for path in sorted(entry.rglob("*")) if entry.is_dir() else [entry]:
            parts = path.relative_to(folder).parts
            is_truth = parts[0] == "truth" and (folder / SIMULATED_MARKER).exists()
            # SQLite's shared memory changes whenever the database is read.
            if not path.is_file() or is_truth or path.name.endswith("-shm"):
                continue
            if any(part.startswith((".", "~$")) for part in parts):
                continue
            if path == entry and database_kind(path) == "postgres":
                tables = server_hashes(path, is_input)
                hashes |= {f"{path.name}, table {name}": digest for name, digest in tables.items()}
            elif path.stat().st_size or not path.name.endswith("-wal"):
                hashes["/".join(parts)] = input_hash(path)
    return hashes


def describe_inputs(folder: Path) -> str:
    versions = {name: version(name) for name in _PACKAGES}
    return json.dumps({"folder": str(folder.absolute()), "hashes": input_hashes(folder), "versions": versions})
