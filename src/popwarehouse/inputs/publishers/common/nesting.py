"""How the areas of a mid-year workbook nest, from the first three characters of each code and the order of rows."""

from collections import Counter
from collections.abc import Sequence

_NATIONS = ("K04", "K03", "K02")
_CONTAINERS = {
    "K03": ("K02",),
    "K04": _NATIONS[1:],
    "E92": _NATIONS,
    "W92": _NATIONS,
    "S92": _NATIONS[1:],
    "N92": ("K02",),
    "E07": ("E10", "E12", "E92"),
    "E08": ("E11", "E12", "E92"),
    "E09": ("E13", "E12", "E92"),
    "E12": ("E92",),
}
_WITHIN_A_REGION = ("E10", "E11", "E13")
REGIONS = {
    "north_east": "E12000001",
    "north_west": "E12000002",
    "yorkshire_and_the_humber": "E12000003",
    "east_midlands": "E12000004",
    "west_midlands": "E12000005",
    "east": "E12000006",
    "east_of_england": "E12000006",
    "london": "E12000007",
    "south_east": "E12000008",
    "south_west": "E12000009",
    "wales": "W92000004",
    "scotland": "S92000003",
    "northern_ireland": "N92000002",
}
# Each country, with the authorities that it has today.
_COUNTRIES = {
    "E92000001": ("England", 296),
    "W92000004": ("Wales", 22),
    "S92000003": ("Scotland", 32),
    "N92000002": ("Northern Ireland", 11),
}
_UNIONS = {
    "K04000001": ("England and Wales", "EW"),
    "K03000001": ("Great Britain", "EWS"),
    "K02000001": ("United Kingdom", "EWSN"),
}


def with_countries(names: dict[str, str]) -> dict[str, str]:
    """A list of authorities or regions, with the countries that it covers whole."""
    counts = Counter(code[0] for code in names)
    whole = {code[0] for code, (_, fewest) in _COUNTRIES.items() if counts[code[0]] >= fewest or code in names}
    whole |= {"E"} if sum(code.startswith("E12") for code in names) == 9 else set()
    unions = {code: name for code, (name, parts) in _UNIONS.items() if set(parts) <= whole}
    return unions | {code: name for code, (name, _) in _COUNTRIES.items() if code[0] in whole} | names


def container_kinds(code: str) -> tuple[str, ...]:
    """The kinds of area that can contain this one, nearest first."""
    if code[0] == "K":
        return _CONTAINERS.get(code[:3], ())
    kinds = _CONTAINERS.get(code[:3], ("E12", "E92") if code[0] == "E" else (f"{code[0]}92",))
    return kinds if kinds[-1][0] == "K" else (*kinds, *_CONTAINERS.get(kinds[-1], ()))


def nest(codes: Sequence[str]) -> dict[str, str | None]:
    """Each area's parent: the last area listed of the nearest kind that can contain it."""
    # There is one of each country, so its place in the list does not matter.
    latest = {code[:3]: code for code in codes if code[0] == "K" or code[1:3] == "92"}
    parents: dict[str, str | None] = {}
    for code in codes:
        if code.startswith("E12"):
            latest = {kind: area for kind, area in latest.items() if kind not in _WITHIN_A_REGION}
        parents[code] = next((latest[kind] for kind in container_kinds(code) if kind in latest), None)
        latest[code[:3]] = code
    return parents
