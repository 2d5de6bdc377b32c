"""dbt itself, in this process, with the project parsed only once."""

import json
import os
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any
from unittest.mock import patch

import duckdb
import pandas as pd
from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner
from dbt.contracts.graph.manifest import Manifest
from dbt.parser.manifest import extended_mashumaro_encoder, extended_mashumuro_decoder

from harness import ROOT
from popwarehouse.runtime import cache as cache_module
from popwarehouse.runtime.worker import use_worker

DATABASE = "warehouse"
SEARCH_PATH = "set search_path = 'main,intermediate,staging,reference'"


@dataclass
class Run:
    success: bool
    log: str
    result: Any
    folder: Path

    def query(self, sql: str) -> pd.DataFrame:
        with duckdb.connect(self.folder / f"{DATABASE}.duckdb", read_only=True) as connection:
            return connection.execute(SEARCH_PATH).sql(sql).df()


@contextmanager
def _environment(folder: Path, inputs: Path | None) -> Iterator[None]:
    settings = {"POPWAREHOUSE_DB": str(folder / f"{DATABASE}.duckdb"), "POPWAREHOUSE_INPUTS": str(inputs or "")}
    kept = cache_module.kept_in()
    with patch.dict(os.environ, settings), chdir(ROOT):
        try:
            yield
        finally:
            cache_module.keep_in(kept)
            use_worker(False)
            if DuckDBConnectionManager._ENV is not None:
                DuckDBConnectionManager._ENV.close()
            DuckDBConnectionManager.close_all_connections()


def _invoke(arguments: Sequence[str], folder: Path, inputs: Path | None, parsed: Any) -> Run:
    lines: list[str] = []

    def keep(event: Any) -> None:
        if event.info.level != "debug":
            lines.append(event.info.msg)

    folder.mkdir(parents=True, exist_ok=True)
    quiet = ["--log-level", "none", "--log-level-file", "none", "--no-use-colors", "--no-write-json"]
    paths = ["--target-path", str(folder / "target"), "--log-path", str(folder / "logs")]
    with _environment(folder, inputs):
        outcome = dbtRunner(manifest=parsed, callbacks=[keep]).invoke([*arguments, *quiet, *paths])
    return Run(outcome.success, "\n".join([str(outcome.exception or ""), *lines]), outcome.result, folder)


@cache
def _packed_manifest() -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        run = _invoke(["parse"], Path(scratch), None, None)
    if not run.success:
        raise RuntimeError(run.log)
    return run.result.to_msgpack(extended_mashumaro_encoder)


def manifest() -> Any:
    """A copy of its own for each caller, because dbt writes compiled SQL into it."""
    copy = Manifest.from_msgpack(_packed_manifest(), decoder=extended_mashumuro_decoder)
    copy.build_flat_graph()
    return copy


def dbt(command: str, folder: Path, inputs: Path | None = None, settings: Mapping[str, object] | None = None) -> Run:
    """Run a command such as "build --select tag:population", with the warehouse in `folder`."""
    # This one var changes the graph, so it needs a parse of its own.
    parsed = None if settings and settings.get("apply_census_adjustment") else manifest()
    return _invoke([*command.split(), "--vars", json.dumps(settings or {})], folder, inputs, parsed)
