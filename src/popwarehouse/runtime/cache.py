"""Work that need not be done again: checked inputs and fits, keyed on content, settings and code.

Each slot keeps only its latest result, so the cache never outgrows one build. Deleting it costs only time.
"""

import hashlib
import pickle
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import distributions
from pathlib import Path
from typing import Any, TypeVar, TypeVarTuple

import pandas as pd
import pyarrow as pa

from popwarehouse.installed import installed_models
from popwarehouse.runtime.worker import in_worker

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")
_folder: Path | None = None
_ABSENT = object()


def keep_in(folder: Path | None) -> None:
    """Where results are kept. With None, nothing is."""
    global _folder
    _folder = folder


def kept_in() -> Path | None:
    return _folder


@cache
def _code() -> str:
    """Input checks read seeds, and run the editions' models with their macros."""
    project = installed_models()
    folders = (Path(__file__).parents[1], project / "seeds", project / "macros", project / "models")
    paths = sorted({path for folder in folders for path in folder.rglob("*") if path.suffix in (".py", ".csv", ".sql")})
    packages = sorted(f"{each.name} {each.version}" for each in distributions())
    return digest(*(path.read_bytes() for path in paths), packages)


def digest(*values: Any) -> str:
    total = hashlib.sha256()
    for value in values:
        if isinstance(value, pd.DataFrame):
            value = pa.Table.from_pandas(value, preserve_index=False).replace_schema_metadata()
        if isinstance(value, pa.Table):
            sink = pa.BufferOutputStream()
            with pa.ipc.new_stream(sink, value.schema) as writer:
                writer.write(value.combine_chunks())
            value = memoryview(sink.getvalue())
        total.update(hashlib.sha256(value if isinstance(value, bytes | memoryview) else repr(value).encode()).digest())
    return total.hexdigest()


def _place(slot: str, key: object) -> tuple[Path, bytes]:
    assert _folder
    return _folder / digest(slot)[:24], digest(_code(), slot, key).encode()


def recall(slot: str, key: object, otherwise: Any = None) -> Any:
    if _folder is not None:
        path, label = _place(slot, key)
        # A cache that is missing, damaged or full must never fail a build.
        with suppress(OSError, EOFError, pickle.UnpicklingError), path.open("rb") as stream:
            if stream.read(len(label)) == label:
                checksum, stored = stream.read(len(label)), stream.read()
                if checksum == digest(stored).encode():
                    return pickle.loads(stored)
    return otherwise


def keep(slot: str, key: object, result: object) -> None:
    if _folder is not None:
        path, label = _place(slot, key)
        with suppress(OSError):
            _folder.mkdir(mode=0o700, exist_ok=True)
            stored = pickle.dumps(result)
            with tempfile.NamedTemporaryFile(dir=_folder, delete=False) as unfinished:
                unfinished.writelines([label, digest(stored).encode(), stored])
            Path(unfinished.name).replace(path)


def remembered(
    slot: str, key: object, compute: Callable[[], Result], still_holds: Callable[[Result], bool] = lambda _: True
) -> Result:
    result = recall(slot, key, _ABSENT)
    if result is _ABSENT or not still_holds(result):
        keep(slot, key, result := compute())
    return result


def reused(fit: Callable[[*Arguments], Result], part: str = "") -> Callable[[*Arguments], Result]:
    """A fit that runs, in the worker, only when its arguments have changed. A logger among them is not compared.

    A fit that is called several times in a build names each part, so that each has its own slot.
    """

    def call(*arguments: *Arguments) -> Result:
        given = [value for value in arguments if not callable(value)]
        slot = f"{fit.__module__}.{fit.__name__} {part}"
        return remembered(slot, _folder and digest(*given), lambda: in_worker(fit, *arguments))

    return call
