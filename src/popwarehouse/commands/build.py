"""`popwarehouse build`: dbt build on the methods that have inputs, then publish, with a short account for dbt's log."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from popwarehouse.commands import summary
from popwarehouse.commands.progress import Progress
from popwarehouse.commands.publish import default_warehouse, destinations, make_release
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.orchestration import Refusal
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.formats.aside import check_folder
from popwarehouse.runtime import cache
from popwarehouse.runtime.worker import in_worker, use_worker


def build(
    folder: Path | None = None, variables: str | None = None, target: str | None = None, to: str | None = None
) -> int:
    lines: list[str] = []
    progress = Progress()
    progress.start()
    try:
        releases, server = destinations(to)
        check_folder(releases)
        warehouse, built_target = _build(folder, variables, target, progress)
        progress.doing = "writing the release"
        link = make_release(releases, built_target, server, lines.append, warehouse)
    except summary.BuildError as error:
        account = summary.failure(*error.args)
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


def _build(folder: Path | None, variables: str | None, target: str | None, progress: Progress) -> tuple[Path, str]:
    """The warehouse and the target that dbt built."""
    if folder:
        if default_warehouse().resolve().is_relative_to(folder.resolve()):
            raise Refusal(f"The results would be written among the inputs in {folder}; run this from the folder above.")
        # A var would make dbt parse the whole project again for each new folder.
        os.environ["POPWAREHOUSE_INPUTS"] = str(folder)
    use_worker(True)
    with ThreadPoolExecutor(1) as pool:
        kept = Path(f"{default_warehouse()}.cache").absolute()
        reading = pool.submit(in_worker, _read_ahead, os.environ.get("POPWAREHOUSE_INPUTS"), kept)
        # dbt takes seconds to import, which the second process can use.
        from popwarehouse.commands.run_dbt import run_dbt

        cache.keep_in(kept)
        built = run_dbt(folder, variables, target, progress, reading.exception)
    return built.warehouse, built.target


def _read_ahead(inputs: str | None, kept: Path) -> None:
    """Reads and checks the files into the cache while dbt reads the project. Any fault is left for dbt to report."""
    if inputs:
        cache.keep_in(kept)
        with suppress(InputError, OSError):
            InputFolder(Path(inputs).expanduser()).reading_notes()
        cache.keep_in(None)
