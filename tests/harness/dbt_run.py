"""dbt itself, in this process, with the project parsed only once."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any
from unittest.mock import patch

import duckdb
import pandas as pd
from dbt.cli.main import dbtRunner
from dbt.contracts.graph.manifest import Manifest
from dbt.parser.manifest import extended_mashumaro_encoder, extended_mashumuro_decoder

from harness import ROOT
from harness.shared import shared
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.selection import absent_methods, leaving_out
from popwarehouse.orchestration.invocation import release_warehouse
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
            release_warehouse()


def _invoke(arguments: Sequence[str], folder: Path, inputs: Path | None, parsed: Any) -> Run:
    lines: list[str] = []

    def keep(event: Any) -> None:
        if event.info.level != "debug":
            lines.append(event.info.msg)

    folder.mkdir(parents=True, exist_ok=True)
    quiet = ["--log-level", "none", "--log-level-file", "none", "--no-use-colors", "--no-write-json"]
    paths = ["--target-path", str(folder / "target"), "--log-path", str(folder / "logs")]
    # dbt inspects the whole call stack as it starts, which takes a second under pytest. A new thread's is short.
    with _environment(folder, inputs), ThreadPoolExecutor(1) as thread:
        runner = dbtRunner(manifest=parsed, callbacks=[keep])
        outcome = thread.submit(runner.invoke, [*arguments, *quiet, *paths]).result()
    return Run(outcome.success, "\n".join([str(outcome.exception or ""), *lines]), outcome.result, folder)


@cache
def _packed_manifest(is_adjusted: bool) -> bytes:
    def parse(folder: Path) -> None:
        run = _invoke(["parse", "--vars", json.dumps({"apply_census_adjustment": is_adjusted})], folder, None, None)
        if not run.success:
            raise RuntimeError(run.log)
        (folder / "manifest").write_bytes(run.result.to_msgpack(extended_mashumaro_encoder))

    return (shared(f"manifest {is_adjusted}", parse) / "manifest").read_bytes()


def manifest(is_adjusted: bool = False) -> Any:
    """A copy of its own for each caller, because dbt writes compiled SQL into it.

    apply_census_adjustment is the one var that changes the graph, so it needs a parse of its own.
    """
    copy = Manifest.from_msgpack(_packed_manifest(is_adjusted), decoder=extended_mashumuro_decoder)
    copy.build_flat_graph()
    return copy


def build(folder: Path, inputs: Path, settings: Mapping[str, object] | None = None) -> Run:
    """A whole build of the methods that have inputs, as `popwarehouse build` selects them."""
    return dbt(
        " ".join(["build", *leaving_out(absent_methods(InputFolder(inputs).has, settings or ()))]),
        folder,
        inputs,
        settings,
    )


def dbt(command: str, folder: Path, inputs: Path | None = None, settings: Mapping[str, object] | None = None) -> Run:
    """Run a command such as "build --select tag:population", with the warehouse in `folder`."""
    parsed = manifest((settings or {}).get("apply_census_adjustment") is True)
    return _invoke([*command.split(), "--vars", json.dumps(settings or {})], folder, inputs, parsed)
