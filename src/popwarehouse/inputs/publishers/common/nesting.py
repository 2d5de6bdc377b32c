"""How the areas of a mid-year workbook nest, from the first three characters of each code and the order of rows."""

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
