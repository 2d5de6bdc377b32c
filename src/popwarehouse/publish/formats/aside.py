"""Writing a file so that a failure leaves the earlier one whole."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile

import duckdb
from xlsxwriter.exceptions import FileCreateError

from popwarehouse.publish import ReleaseError


def _refusal(path: Path, error: BaseException) -> ReleaseError:
    cause = error.args[0] if isinstance(error, FileCreateError) else error
    reason = getattr(cause, "strerror", None) or str(cause).splitlines()[0].rpartition(": ")[2]
    advice = "; if it is open, close it" * (isinstance(cause, PermissionError) and path.is_file())
    return ReleaseError(f"{path} cannot be written ({reason}), so it is left as it was{advice}")


def check_folder(folder: Path, named: Path | None = None) -> None:
    """Before any long work. It makes nothing, so a folder that is not there yet is judged by the nearest that is."""
    try:
        with TemporaryFile(dir=next(filter(os.path.lexists, (folder.absolute(), *folder.absolute().parents)))):
            pass
    except OSError as error:
        raise _refusal(named or folder, error) from None


def check_file(path: Path) -> None:
    """A rename would replace a file that is read-only, or a device, where a plain write would not."""
    if path.exists() and not (path.is_file() and path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise _refusal(path, OSError("it is read-only" if path.is_file() else "it is not a file"))
    check_folder(path.resolve().parent, path)


@contextmanager
def written_aside(path: Path) -> Iterator[Path]:
    """The draft lies in the same folder, since a temporary one would hand on its private permissions."""
    check_file(path)
    target = path.resolve()
    draft = target.with_name(f".draft{os.getpid()}{target.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        if target.exists():
            # Some shared drives have no modes to set.
            with suppress(OSError):
                shutil.copymode(target, draft)
        draft.replace(target)
    except (OSError, FileCreateError, duckdb.IOException) as error:
        raise _refusal(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()
