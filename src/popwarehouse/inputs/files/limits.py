"""Sizes past which a file that is read whole is refused at once, before it can exhaust memory."""

import re
import zipfile
from collections.abc import Iterable
from pathlib import Path

from popwarehouse.inputs.faults import InputError, unopenable
from popwarehouse.inputs.files.walk import files_under

LARGEST_FILE = 2**30
LARGEST_EXPANSION = 2**31
MOST_CELLS = 10**8
_EXTENT = re.compile(rb'<(?:\w+:)?dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')


def column_number(letters: bytes) -> int:
    return sum(26**at * (letter - 64) for at, letter in enumerate(letters[::-1]))


def check_size(path: Path) -> None:
    parts: Iterable[Path] = filter(Path.is_file, files_under(path)) if path.is_dir() else [path]
    if (size := sum(part.stat().st_size for part in parts)) > LARGEST_FILE:
        raise InputError.at(
            path.name,
            f"is {size / 2**30:.1f} GB; expected at most {LARGEST_FILE // 2**30} GB for a file that is read whole",
        )
    if not path.is_dir() and zipfile.is_zipfile(path):
        try:
            _check_workbook(path)
        except zipfile.BadZipFile as error:
            raise unopenable(path.name, error) from None


def check_expansion(file: str, size: int, advice: str) -> None:
    if size > LARGEST_EXPANSION:
        problem = f"would unpack to {size / 2**30:.1f} GB; expected at most {LARGEST_EXPANSION // 2**30} GB. {advice}"
        raise InputError.at(file, problem)


def _check_workbook(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        check_expansion(path.name, sum(member.file_size for member in archive.infolist()), "Save it as CSV")
        for name in archive.namelist():
            with archive.open(name) as member:
                extent = _EXTENT.search(member.read(4_000))
            if extent and int(extent[2]) * column_number(extent[1]) > MOST_CELLS:
                corner = (extent[1] + extent[2]).decode()
                raise InputError.at(
                    path.name,
                    f"a sheet reaches cell {corner}, which makes over {MOST_CELLS:,} cells; delete its stray rows and columns",
                )
