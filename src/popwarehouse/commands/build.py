"""`popwarehouse build`: dbt build on the methods that have inputs, then publish, with a short account for dbt's log."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import duckdb
from dbt.cli.main import dbtRunner

from popwarehouse.commands import summary
from popwarehouse.commands.progress import Progress
from popwarehouse.commands.publish import default_warehouse, destinations, make_release
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.installed import installed_models
from popwarehouse.publish import ReleaseError
from popwarehouse.runtime import cache
from popwarehouse.runtime.invocation import Invocation, current_invocation, log_file, release_warehouse
from popwarehouse.runtime.memory import Refusal, choose_folder
from popwarehouse.runtime.selection import absent_methods, leaving_out, read_by_users
from popwarehouse.runtime.worker import use_worker

_A_SOURCE = "source.popwarehouse.inputs.areas"


class _Failure(Exception):
    """dbt's own outcome of a command that failed."""


def build(
    folder: Path | None = None, variables: str | None = None, target: str | None = None, to: str | None = None
) -> int:
    if folder:
        # A var would make dbt parse the whole project again for each new folder.
        os.environ["POPWAREHOUSE_INPUTS"] = str(folder)
    options = _dbt_options(variables, target)
    lines: list[str] = []
    progress = Progress()
    progress.start()
    try:
        built = _build(folder, options, progress)
        progress.doing = "writing the release"
        releases, server = destinations(to)
        link = make_release(releases, built.target, server, lines.append, built.warehouse)
    except _Failure as failure:
        account = summary.failure(summary.causes(failure.args[0], progress.remarks, progress.last_error), log_file())
    except (InputError, Refusal, ReleaseError, OSError) as error:
        # A delivery can fail after the release is written.
        account = "\n".join(["", *lines, str(error)]) if lines else summary.failure([str(error)], None)
    else:
        print(summary.success(link, lines))
        return 0
    finally:
        progress.end()
    print(account)
    return 1


def _dbt_setting(name: str) -> str | None:
    return os.environ.get(f"DBT_ENGINE_{name}") or os.environ.get(f"DBT_{name}")


def _dbt_options(variables: str | None, target: str | None) -> list[str]:
    # The file's level follows the screen's unless it is named.
    options = {"--log-level": "none", "--log-level-file": _dbt_setting("LOG_LEVEL_FILE") or "debug"}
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


def _build(folder: Path | None, options: list[str], progress: Progress) -> Invocation:
    if folder and default_warehouse().resolve().is_relative_to(folder.resolve()):
        raise Refusal(f"The results would be written among the inputs in {folder}; run this from another directory.")
    with ThreadPoolExecutor(1) as pool:
        pool.submit(_read_ahead)
        manifest = _dbt(dbtRunner(), ["parse", *options])
        progress.doing = "reading the inputs"
    if _A_SOURCE not in manifest.sources:
        raise Refusal("This dbt project does not have popwarehouse's models; run `popwarehouse init .` to add them.")
    invocation = replace(current_invocation(), command="build")
    if folder and invocation.named_folder != folder.expanduser():
        raise Refusal(f"The input folder is given twice, as {folder} and as {invocation.named_folder}; drop one.")
    absent = set(_absent_methods(invocation, manifest.sources[_A_SOURCE].schema)) - read_by_users(manifest.nodes)
    try:
        _dbt(dbtRunner(manifest, [progress.note]), ["build", *leaving_out(sorted(absent)), *options])
    finally:
        release_warehouse()
    return invocation


def _dbt(runner: dbtRunner, arguments: list[str]) -> Any:
    outcome = runner.invoke(arguments)
    if not outcome.success:
        raise _Failure(outcome)
    return outcome.result


def _read_ahead() -> None:
    """Fills the cache of files from the second process, while dbt reads the project. dbt reports any fault."""
    if inputs := os.environ.get("POPWAREHOUSE_INPUTS"):
        cache.keep_in(Path(f"{default_warehouse()}.cache").absolute())
        use_worker(True)
        InputFolder(Path(inputs).expanduser())


def _absent_methods(invocation: Invocation, schema: str) -> list[str]:
    """For the folder that the build will read. If that is in doubt, nothing is left out and dbt reports the cause."""
    with suppress(InputError, Refusal, OSError, duckdb.Error):
        is_built = invocation.warehouse.exists()
        with duckdb.connect(invocation.warehouse if is_built else ":memory:", read_only=is_built) as warehouse:
            folder = choose_folder(warehouse, schema, invocation)
        return absent_methods(InputFolder(folder).has) if folder else []
    return []
