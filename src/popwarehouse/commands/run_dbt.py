"""The dbt half of `popwarehouse build`: which project, and which of its methods."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import duckdb
from dbt.cli.main import dbtRunner

from popwarehouse.commands.progress import Progress
from popwarehouse.commands.summary import BuildError, causes
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.selection import absent_methods, leaving_out, read_by_users
from popwarehouse.installed import installed_models
from popwarehouse.orchestration import Refusal
from popwarehouse.orchestration.invocation import Invocation, current_invocation, log_file, release_warehouse
from popwarehouse.orchestration.memory import choose_folder

_A_SOURCE = "source.popwarehouse.inputs.areas"


def run_dbt(
    folder: Path | None,
    variables: str | None,
    target: str | None,
    progress: Progress,
    wait_for_files: Callable[[], object],
) -> Invocation:
    options = _dbt_options(variables, target)
    manifest = _dbt(["parse", "--no-write-json", *options], None, progress)
    if _A_SOURCE not in manifest.sources:
        raise Refusal("This dbt project does not have popwarehouse's models; run `popwarehouse init .` to add them.")
    invocation = replace(current_invocation(), command="build")
    if folder and invocation.named_folder != folder.expanduser():
        raise Refusal(f"The input folder is given twice, as {folder} and as {invocation.named_folder}; drop one.")
    progress.doing = "checking the inputs"
    wait_for_files()
    absent = set(_absent_methods(invocation, manifest.sources[_A_SOURCE].schema)) - read_by_users(manifest.nodes)
    try:
        _dbt(["build", *leaving_out(sorted(absent)), *options], manifest, progress)
    finally:
        release_warehouse()
    return invocation


def _dbt(arguments: list[str], manifest: Any, progress: Progress) -> Any:
    outcome = dbtRunner(manifest, [progress.note]).invoke(arguments)
    if not outcome.success:
        raise BuildError(causes(outcome, progress.remarks, progress.last_error), log_file())
    return outcome.result


def _dbt_setting(name: str) -> str | None:
    return os.environ.get(f"DBT_ENGINE_{name}") or os.environ.get(f"DBT_{name}")


def _dbt_options(variables: str | None, target: str | None) -> list[str]:
    # The file's level follows the screen's unless it is named. At debug, it holds every query.
    options = {"--log-level": "none", "--log-level-file": _dbt_setting("LOG_LEVEL_FILE") or "info"}
    options |= {name: value for name, value in (("--vars", variables), ("--target", target)) if value}
    if not Path("dbt_project.yml").exists() and not _dbt_setting("PROJECT_DIR"):
        # With no project here, the installed one runs, and writes only to this directory.
        options |= {
            "--project-dir": str(installed_models()),
            "--profiles-dir": _dbt_setting("PROFILES_DIR") or str(installed_models() / "profiles"),
            "--target-path": os.path.abspath(_dbt_setting("TARGET_PATH") or "target"),
            "--log-path": os.path.abspath(_dbt_setting("LOG_PATH") or "logs"),
        }
    return [word for option in options.items() for word in option] + ["--no-use-colors"]


def _absent_methods(invocation: Invocation, schema: str) -> list[str]:
    """For the folder that the build will read. If that is in doubt, nothing is left out and dbt reports the cause."""
    with suppress(InputError, Refusal, OSError, duckdb.Error):
        is_built = invocation.warehouse.exists()
        with duckdb.connect(invocation.warehouse if is_built else ":memory:", read_only=is_built) as warehouse:
            folder = choose_folder(warehouse, schema, invocation)
        return absent_methods(InputFolder(folder).has, invocation.set_vars) if folder else []
    return []
