"""Files' contents as hashes."""

import hashlib
import time
from functools import lru_cache
from pathlib import Path

from popwarehouse.inputs.files.sheets import parquet_parts
from popwarehouse.runtime.cache import remembered

# A file written twice within one tick of the file system's clock would show one timestamp for both.
_SETTLED_NANOSECONDS = 2 * 10**9


def file_hash(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def input_hash(path: Path) -> str:
    """The hash of an input file, which is not read again while the system shows that nothing has touched it."""
    status = path.stat()
    if time.time_ns() - status.st_ctime_ns < _SETTLED_NANOSECONDS:
        return file_hash(path)
    signature = (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    return _settled_hash(path.absolute(), signature)


@lru_cache(maxsize=2**16)
def _settled_hash(path: Path, signature: tuple[int, ...]) -> str:
    return remembered(f"hash of {path}", signature, lambda: file_hash(path))


def hash_or_error(path: Path) -> str:
    try:
        return input_hash(path)
    except OSError as error:
        # The reader says what is wrong with it.
        return str(error)


def content_of(path: Path) -> list[tuple[str, str]]:
    """The names and hashes of a file, or of the parts of a Parquet folder."""
    parts = parquet_parts(path) if path.is_dir() else [path]
    return [(part.relative_to(path.parent).as_posix(), hash_or_error(part)) for part in parts]
