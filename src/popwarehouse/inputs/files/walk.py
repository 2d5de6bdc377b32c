"""The files in a folder, wherever its links lead."""

from collections import deque
from pathlib import Path


def files_under(folder: Path, hidden: tuple[str, ...] = ()) -> list[Path]:
    """Each folder is entered once, by its own name if it has one here. A broken link is listed, for the reader to refuse.

    Names that start as one of `hidden` does are passed over.
    """
    files, waiting, seen = [], deque([folder]), {*folder.resolve().parents, folder.absolute().parent.resolve()}
    while waiting:
        if (real := (current := waiting.popleft()).resolve()) in seen:
            continue
        seen.add(real)
        try:
            paths = sorted(path for path in current.iterdir() if not path.name.startswith(hidden))
        except OSError:
            files.append(current)
            continue
        for path in paths:
            if path.is_dir():
                (waiting.append if path.is_symlink() else waiting.appendleft)(path)
            elif path.is_file() or not path.exists():
                files.append(path)
    return sorted(files)
