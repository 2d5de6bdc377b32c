"""Bringing an input's area codes on to the areas that get estimates."""

import difflib
from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.declaration import Areas
from popwarehouse.inputs.faults import Fault, Note, listed
from popwarehouse.inputs.guards.totals import compare_with_parts
from popwarehouse.inputs.values.hierarchy import Parents, above, ancestors, parents_of
from popwarehouse.inputs.values.table import ELSEWHERE, Table


def lowest_areas(table: Table) -> list[str] | None:
    """The areas that get estimates, or None when that cannot be known."""
    if table.declaration.areas in (Areas.DEFINES_LOWEST, Areas.LISTED):
        return None
    estimates = table.other("mid_year_estimates")
    return None if estimates is None or estimates.empty else sorted(estimates["area_code"].unique())


def settle_areas(table: Table) -> Iterator[Fault | Note]:
    """Merge areas that have changed, refuse unknown ones, and check and drop the rows of parent areas."""
    rule = table.declaration.areas
    if rule is Areas.UNCHECKED:
        return
    codes = table.rows["area_code"]
    if rule is Areas.LOWEST_OR_ELSEWHERE:
        table.rows["area_code"] = codes.mask(codes.str.lower() == ELSEWHERE, ELSEWHERE)
    areas = table.other("areas")
    if areas is None or areas.empty:
        return
    parents = parents_of(areas)
    if rule not in (Areas.ANY, Areas.LISTED):
        yield from _merge_changed_areas(table, parents)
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


def _refuse_unknown(table: Table, known: set[str]) -> Iterator[Fault]:
    codes = table.rows["area_code"]
    unknown = codes.notna() & ~codes.isin(known)
    for number, code in enumerate(codes[unknown].unique()):
        if unpadded := [other for other in sorted(known) if other.lstrip("0") == code]:
            hint = f" (a spreadsheet may have dropped the leading zero of {unpadded[0]})"
        else:
            near = difflib.get_close_matches(code.upper(), sorted(known), n=1) if number < 20 else []
            hint = f" (the nearest is {near[0]})" if near else ""
        yield from table.faults(codes == code, "area_code", f"expected an area_code listed in areas{hint}")
    table.rows["area_code"] = codes.mask(unknown)


def _merge_changed_areas(table: Table, parents: Parents) -> Iterator[Fault | Note]:
    changes = table.other("area_changes")
    if changes is None or changes.empty:
        return
    successors = dict(zip(changes["old_code"], changes["new_code"], strict=True))
    old_codes = table.rows["area_code"]
    renamed = {
        code: current[0]
        for code in old_codes.dropna().unique()
        if code not in parents and (current := [new for new in ancestors(code, successors) if new in parents])
    }
    if not renamed:
        return
    rows = table.rows.assign(area_code=old_codes.replace(renamed), old_code=old_codes)
    rows = rows.drop_duplicates([*table.key, "old_code"])
    groups = rows.groupby(table.key, dropna=False)
    merged = rows.assign(**{name: groups[name].transform("sum", skipna=False) for name in table.declaration.counts})
    if "status" in merged:
        merged["status"] = groups["status"].transform("max")
    for new_code in sorted(set(renamed.values())):
        old = sorted(code for code, new in renamed.items() if new == new_code)
        yield Note("info", "area change", table.file, f"{listed(old)} counted as {new_code}")
        # With one predecessor's row missing, the merged figure would be short without a trace.
        sizes = groups["old_code"].transform(lambda codes, old=old: codes.isin(old).sum())
        incomplete = (rows["area_code"] == new_code) & sizes.between(1, len(old) - 1)
        yield from table.faults(incomplete, "area_code", f"expected a matching row for each of {listed(old)}")
    table.rows = merged.drop_duplicates(table.key).drop(columns="old_code")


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
