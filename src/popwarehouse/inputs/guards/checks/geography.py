"""Rules of the geography inputs that span rows or inputs."""

from collections.abc import Iterator

from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE, ancestors, parents_of
from popwarehouse.inputs.values.table import ELSEWHERE, Check, Table


def no_cycles(child: str, parent: str) -> Check:
    def check(table: Table) -> Iterator[Fault]:
        links = table.rows.dropna(subset=[child, parent])
        parents = dict(zip(links[child], links[parent], strict=True))
        for row, code in links[child].items():
            if code in (chain := ancestors(code, parents)):
                yield table.fault(row, parent, f"which makes a cycle: {' > '.join([code, *chain])}")

    return check


def codes_are_usable(table: Table) -> Iterator[Fault]:
    codes = table.rows["area_code"]
    yield from table.unlisted("parent_code", codes, "expected a blank or an area_code from this file")
    reserved = codes.str.lower() == ELSEWHERE
    yield from table.faults(reserved, "area_code", "which is kept for births and deaths of non-residents")


def groups_are_distinct(table: Table) -> Iterator[Fault]:
    """Denominators are looked up by code alone, so a code must mean one set of people."""
    rows = table.rows.dropna(subset=["geography", "group_code", "group_name", "area_code"])
    is_renamed = rows["group_name"] != rows.groupby("group_code")["group_name"].transform("first")
    yield from table.faults(is_renamed, "group_name", "expected the name that this group_code has on its first line")
    geographies = rows.groupby("group_code")["geography"].transform("nunique")
    repeats = rows.fillna({"share": 1}).groupby(["group_code", "area_code", "share"])["geography"].transform("size")
    yield from table.faults(repeats < geographies, "group_code", "which another geography uses for other areas")
    is_reserved = rows["group_code"].isin(["all", "unknown", "unallocated"])
    yield from table.faults(is_reserved, "group_code", "which releases keep for their own use")


def members_are_areas(table: Table) -> Iterator[Fault]:
    """An official code may be another year's or another country's, which the build settles. Any other is a slip."""
    areas, changes = table.other("areas"), table.other("area_changes")
    if areas is None or areas.empty or changes is None:
        return
    parents, codes = parents_of(areas), table.rows["area_code"].dropna()
    is_known = codes.isin([*parents, *changes["old_code"], *changes["new_code"]]) | codes.str.fullmatch(OFFICIAL_CODE)
    if not is_known.all():
        small, changed = table.other("small_area_estimates"), table.other("small_area_changes")
        if small is None or changed is None:
            return
        is_known |= codes.isin([*small["area_code"].unique(), *changed["old_code"], *changed["new_code"]])
        problem = "expected an area_code listed in areas" + (" or small_area_estimates" if len(small) else "")
        yield from table.faults(~is_known, "area_code", problem)
    namesakes = table.rows[table.rows["group_code"].isin(parents) & table.rows["area_code"].isin(parents)]
    for row, group, area in namesakes[["group_code", "area_code"]].itertuples():
        if group not in (area, *ancestors(area, parents)):
            yield table.fault(row, "group_code", f"which is the code of an area that does not contain {area}")


CHECKS: dict[str, tuple[Check, ...]] = {
    "areas": (codes_are_usable, no_cycles("area_code", "parent_code")),
    "area_changes": (no_cycles("old_code", "new_code"),),
    "area_groups": (groups_are_distinct, members_are_areas),
}
