"""Bringing an input's area codes on to the areas that get estimates."""

import difflib
from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.declaration import Areas
from popwarehouse.inputs.faults import Fault, Note, listed
from popwarehouse.inputs.guards.area_changes import settle_changes, successors_of
from popwarehouse.inputs.guards.area_names import small_places
from popwarehouse.inputs.guards.totals import compare_with_parts
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE, Parents, above, ancestors, parents_of
from popwarehouse.inputs.values.table import ELSEWHERE, Table


def lowest_areas(table: Table) -> list[str] | None:
    """The areas that get estimates, or None when that cannot be known."""
    if table.declaration.areas in (Areas.DEFINES_LOWEST, Areas.LISTED):
        return None
    estimates = table.supplied("mid_year_estimates")
    return None if estimates is None else sorted(estimates["area_code"].unique())


def settle_areas(table: Table) -> Iterator[Fault | Note]:
    """Settle areas that have changed, refuse unknown ones, and check and drop the rows of parent areas."""
    rule = table.declaration.areas
    if rule is Areas.UNCHECKED:
        return
    codes = table.rows["area_code"]
    if rule is Areas.LOWEST_OR_ELSEWHERE:
        table.rows["area_code"] = codes.mask(codes.str.lower() == ELSEWHERE, ELSEWHERE)
    if (areas := table.supplied("areas")) is None:
        return
    parents = parents_of(areas)
    if rule is Areas.ANY_SIZE:
        yield from _settle_any_size(table, parents)
        return
    if rule not in (Areas.ANY, Areas.LISTED):
        yield from settle_changes(table, parents)
    yield from _refuse_unknown(table, {*parents, *([ELSEWHERE] if rule is Areas.LOWEST_OR_ELSEWHERE else [])})
    lowest = lowest_areas(table)
    if rule is Areas.DEFINES_LOWEST:
        yield from _drop_parent_rows(table, parents, above(table.rows["area_code"].dropna().unique(), parents))
    elif lowest is not None:
        higher = above(lowest, parents)
        codes = table.rows["area_code"]
        unestimated = codes.notna() & ~codes.isin([*lowest, *higher, ELSEWHERE])
        yield from table.faults(unestimated, "area_code", "expected an area that has a mid-year estimate")
        table.rows["area_code"] = codes.mask(unestimated)
        if rule is not Areas.ANY:
            yield from _drop_parent_rows(table, parents, higher)
            if absent := sorted(set(lowest) - set(table.rows["area_code"])):
                message = f"has no rows for {listed(absent)}, whose figures come from other inputs or a fallback"
                yield Note("warning", "areas not covered", table.file, message, area_codes=tuple(absent))


def _settle_any_size(table: Table, parents: Parents) -> Iterator[Fault | Note]:
    codes, lowest = table.rows["area_code"], lowest_areas(table)
    known = {*parents} if lowest is None else {*lowest, *above(lowest, parents)}
    if not codes.dropna().isin(known).all():
        if (small := small_places(table.other, with_groups=True)) is None:
            return
        known |= set(small["area_code"])
        if table.declaration.name == "derived_rates" and (groups := table.other("area_groups")) is not None:
            # A rate can be for any group, such as one of authorities or of wards.
            known |= set(groups["group_code"])
    if table.declaration.name in ("completed_dwellings", "local_indicators"):
        # These are often national tables, with other places and former authorities. SQL adds the latter up.
        successors = successors_of(table)
        given = set(codes.dropna())
        known |= {code for code in given if known & set(ancestors(code, successors))}
        if others := sorted(code for code in given - known if code in parents or OFFICIAL_CODE.fullmatch(code)):
            message = f"its rows for {listed(others)} are not used, as no such area has estimates"
            yield Note("warning", "unused rows", table.file, message)
        known |= set(others)
    else:
        yield from settle_changes(table, dict.fromkeys(known))
    yield from _refuse_unknown(table, known, "an area or small area that has estimates, or a group of small areas")


def _refuse_unknown(table: Table, known: set[str], expected: str = "an area_code listed in areas") -> Iterator[Fault]:
    codes = table.rows["area_code"]
    unknown = codes.notna() & ~codes.isin(known)
    for number, code in enumerate(codes[unknown].unique()):
        if unpadded := [other for other in sorted(known) if other.lstrip("0") == code]:
            hint = f" (a spreadsheet may have dropped the leading zero of {unpadded[0]})"
        elif OFFICIAL_CODE.fullmatch(code):
            # Official codes that look alike are unrelated places.
            hint = " (if it was recoded, give it as old_code in area_changes, with the listed code as new_code)"
        else:
            near = difflib.get_close_matches(code.upper(), sorted(known), n=1, cutoff=0.75) if number < 20 else []
            hint = f" (the nearest is {near[0]})" if near else ""
        yield from table.faults(codes == code, "area_code", f"expected {expected}{hint}")
    table.rows["area_code"] = codes.mask(unknown)


def areas_to_cover(table: Table, lowest: list[str]) -> list[str]:
    """The lowest areas for which the file must have rows. It may leave out whole branches, such as other countries."""
    given, areas = set(table.rows["area_code"].dropna()), table.other("areas")
    if table.declaration.areas is Areas.SOME_LOWEST:
        return [code for code in lowest if code in given]
    if areas is None or not given or table.declaration.name == "asylum_shares":
        return lowest
    # A branch that lacks only some of its areas is more likely to have lost rows.
    parents = parents_of(areas)
    branches = {parents.get(code) for code in given}
    return [code for code in lowest if parents.get(code) in branches]


def _drop_parent_rows(table: Table, parents: Parents, higher: set[str]) -> Iterator[Fault]:
    is_parent = table.rows["area_code"].isin(higher)
    if not is_parent.any():
        return
    totals, table.rows = table.rows[is_parent], table.rows[~is_parent]
    containing = {code: ancestors(code, parents) for code in table.rows["area_code"].dropna().unique()}
    parts = table.rows.assign(area_code=table.rows["area_code"].map(containing)).explode("area_code")
    yield from compare_with_parts(table, totals, parts.astype({"area_code": "str"}), table.key, over_areas=True)


def covers_every_branch(table: Table) -> Iterator[Fault]:
    """An area with no estimate would leave its parent's total short."""
    areas = table.other("areas")
    if areas is None or table.rows["area_code"].isna().any():
        return
    parents, supplied = parents_of(areas), set(pd.unique(table.rows["area_code"]))
    summed = above(supplied, parents)
    for code, parent in parents.items():
        if parent in summed and code not in summed and code not in supplied:
            yield Fault(table.file, f"no rows for area {code}, so the total of its parent {parent} would be short")
