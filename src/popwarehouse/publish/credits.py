"""Whose files a build read, and the credit that each one's licence asks for. A user's own files get none."""

import mmap
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from popwarehouse.inputs.assembly.inventory import BOUNDARY_SUFFIXES, take_inventory
from popwarehouse.inputs.faults import InputError


@dataclass(frozen=True)
class Credit:
    publisher: str
    attribution: str
    """Whole sentences, to be shown as they are."""
    licence: str
    licence_url: str
    files: tuple[str, ...] = ()
    is_boundaries: bool = False
    """Only the report's map uses these files."""


_OGL = "Open Government Licence v3.0"
_OGL_URL = "https://www.nationalarchives.gov.uk/doc/open-government-licence/version/3/"


def _crown(publisher: str) -> Credit:
    attribution = f"Adapted from data from {publisher}. © Crown copyright, licensed under the {_OGL}."
    return Credit(publisher.removeprefix("the "), attribution, _OGL, _OGL_URL)


_ONS = _crown("the Office for National Statistics")
# Each module in inputs/publishers is named after its publisher. Nomis is a service of ONS's.
_BY_PREFIX = {
    "ons_": _ONS,
    "nomis_": _ONS,
    "nrs_": _crown("National Records of Scotland"),
    "hmrc_": _crown("HM Revenue and Customs"),
    "mhclg_": _crown("the Ministry of Housing, Communities and Local Government"),
    "stats_nz_": Credit(
        "Stats NZ",
        "Adapted from Stats NZ's data, which are licensed by Stats NZ for reuse under the "
        "Creative Commons Attribution 4.0 International licence (CC BY 4.0).",
        "CC BY 4.0",
        "https://creativecommons.org/licenses/by/4.0/",
    ),
}
# A boundary file does not name its publisher, but ONS's hold their codes under names such as LAD23CD or areacd.
_ONS_PROPERTY = re.compile(rb'(?:\d\d(?:CD|cd)|"areacd)"\s*:\s*"[EKNSW]\d{8}"')
# Its year is in those names, or else is the last in which one of its areas began.
_YEAR = re.compile(rb'(\d\d)(?:CD|cd)"\s*:|"start"\s*:\s*20(\d\d)')


def credits_of(manifest: Mapping[str, Any]) -> list[Credit]:
    """From a release's manifest, or a build's `facts`. A release made before sources were recorded has none."""
    return [Credit(**each | {"files": tuple(each["files"])}) for each in manifest.get("sources", ())]


def credit_for(reader: str) -> Credit:
    return next(credit for prefix, credit in _BY_PREFIX.items() if reader.startswith(prefix))


def find_credits(folder: Path, files: Iterable[str], readers: Mapping[str, str] | None) -> list[Credit]:
    """`readers` names the module that read each download. An older build did not record them, so it is asked again."""
    if readers is None:
        readers = {}
        with suppress(InputError):
            readers = take_inventory(folder, lambda _: None).readers
    credited = defaultdict(list)
    for name in sorted(files):
        if name in readers:
            credited[credit_for(readers[name])].append(name)
        elif "/" not in name and (boundaries := _ons_boundaries(folder / name)):
            credited[boundaries].append(name)
    in_order = sorted(credited, key=lambda credit: (credit.is_boundaries, credit != _ONS, credit.publisher))
    return [replace(credit, files=tuple(credited[credit])) for credit in in_order]


def _ons_boundaries(path: Path) -> Credit | None:
    if path.suffix.lower() in BOUNDARY_SUFFIXES:
        with (
            suppress(OSError, ValueError),
            path.open("rb") as stream,
            mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as text,
        ):
            if _ONS_PROPERTY.search(text):
                year = max((b"".join(found).decode() for found in _YEAR.findall(text)), default=None)
                attribution = (
                    f"Boundaries from the Office for National Statistics, licensed under the {_OGL}. "
                    f"Contains OS data © Crown copyright and database right{f' 20{year}' if year else ''}."
                )
                return replace(_ONS, attribution=attribution, is_boundaries=True)
    return None
