"""Which area a user means by a code or a name."""

import difflib
import re
import unicodedata
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from popwarehouse.inputs.faults import listed
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.sql import FOLDER, read_yaml
from popwarehouse.runtime.project import read_seed

_MOST_LISTED = 8
# What a council's title adds to the name of its area.
_TITLES = re.compile(
    r"^(the )?((royal |london |metropolitan )?(borough|city|county) of |county )?"
    r"|( (city|county) of| met county|( (city|county|district|(metropolitan )?borough))* council| city)$"
)
_AREAS = """
    select area_code, sheet_areas.area_name, area_label, sheet_areas.level, areas.area_code is not null as is_estimated,
        area_code in (select area_code from population_denominators) as has_figures
    from sheet_areas left join areas using (area_code) order by area_code
"""


class Area(NamedTuple):
    code: str
    name: str
    label: str
    level: str
    is_estimated: bool
    """Whether it is in the estimates' own hierarchy, and is no group or small area."""
    has_figures: bool

    def __str__(self) -> str:
        return f"{self.label} ({self.code})"


def _plain(name: str) -> str:
    letters = "".join(
        each for each in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(each)
    )
    words = re.findall(r"[^\W_]+", re.sub("['\u2019.]", "", letters).replace("&", " and "))
    return " ".join("st" if word == "saint" else word for word in words)


def _bare(name: str) -> str:
    return _TITLES.sub("", _plain(name))


def find_area(connection: DuckDBPyConnection, typed: str) -> tuple[Area, list[Area]]:
    """The area, and any others that go by that name. An authority comes before a group or a ward that shares its name."""
    every = [Area(*row) for row in connection.sql(_AREAS).fetchall()]
    areas, text = [area for area in every if area.has_figures], typed.strip()
    if not areas:
        raise ReleaseError("This release has no population figures, so it has no areas to extract")
    for is_it in (
        lambda area: area.code == text,
        lambda area: area.code.casefold() == text.casefold(),
        lambda area: area.label != area.name and area.label.casefold() == text.casefold(),
    ):
        if len(found := list(filter(is_it, areas))) == 1:
            return found[0], []
    listing = read_yaml((FOLDER / "report" / "other_names.yml").read_text(encoding="utf-8"))
    meant = {_plain(name) for name, others in listing.items() if _bare(text) in map(_bare, others)}
    bare, plain = _bare(text), _plain(text)
    closeness = {
        area: (not area.is_estimated, area.name != text, _plain(area.name) != plain)
        for area in areas
        if area.name == text
        or (bare and bare == _bare(area.name))
        or (area.is_estimated and _plain(area.name) in meant)
    }
    if not closeness:
        raise ReleaseError(_why_not(text, every, areas))
    best, *others = sorted(closeness, key=closeness.__getitem__)
    if tied := [area for area in others if closeness[area] == closeness[best]]:
        choices = listed([best, *tied], _MOST_LISTED, last="or")
        raise ReleaseError(f'"{text}" could be {choices}; give its code')
    return best, others


def _why_not(text: str, every: list[Area], areas: list[Area]) -> str:
    known = {area.code: area for area in areas}
    without = [area for area in every if area.code == text.upper() or _bare(area.name) == _bare(text)]
    code, successors = without[0].code if without else text.upper(), read_seed("area_successors")
    successor = dict(zip(successors["old_code"], successors["new_code"], strict=True))
    while code in successor and code not in known:
        code = successor.pop(code)
    if code in known:
        return f'"{text}" has no figures in this release, because it gave way to {known[code]}; ask for that'
    if without:
        return f"{without[0]} has no population figures in this release"
    # Sorting leaves an authority as the one that a shared name stands for.
    by_name = {_bare(area.name): area for area in sorted(areas, key=lambda area: area.is_estimated)}
    near = [name for name in sorted(by_name) if _bare(text) and f" {_bare(text)}" in f" {name}"]
    near = sorted(near, key=lambda name: not by_name[name].is_estimated) or difflib.get_close_matches(
        _bare(text), by_name, cutoff=0.7
    )
    hint = (
        f"did you mean {listed([by_name[name] for name in near[:4]], last='or')}?"
        if near
        else "its table dim_area lists them"
    )
    return f'This release has no area with the code or name "{text}"; {hint}'
