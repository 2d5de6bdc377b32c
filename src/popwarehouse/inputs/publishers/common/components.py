"""Components of change, from a workbook's MYE3 sheet or from the MYEB3 series."""

import re
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from popwarehouse.inputs.declaration import Input, Kind, Need
from popwarehouse.inputs.declared.population import ANNUAL_COMPONENTS, MID_YEAR_TOTALS
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.publishers.common.download import dispensable
from popwarehouse.inputs.publishers.common.edition import ROUNDING_ALLOWANCE, Edition
from popwarehouse.inputs.publishers.common.nesting import nest
from popwarehouse.inputs.publishers.common.wide import AreaRow, AreaSheet, Slice, lengthen
from popwarehouse.inputs.values import cells

SIGNS = {
    "births": 1,
    "deaths": -1,
    "internal_in": 1,
    "internal_out": -1,
    "international_in": 1,
    "international_out": -1,
}
_IN, _OUT = r"(in|in_?flows?|immigration)", r"(out|out_?flows?|emigration)"
_HEADINGS = {
    "births": r"(live_)?births",
    "deaths": r"deaths",
    "internal_in": rf"internal_(migration_)?{_IN}",
    "internal_out": rf"internal_(migration_)?{_OUT}",
    "international_in": rf"international_(migration_)?{_IN}",
    "international_out": rf"international_(migration_)?{_OUT}",
    "other_change": r"other(_changes?)?",
}
# A trailing digit is a footnote mark.
_FOOTNOTE_MARK = r"(_?\d)?"
_TOTAL_HEADING = re.compile(
    rf"(?:(?:estimated_)?population_(?:estimate_)?(?:mid_)?|mid_)(\d{{4}})(?:_population)?{_FOOTNOTE_MARK}"
)


def total_columns(table: AreaSheet) -> dict[int, int]:
    """The position of each year's total population."""
    return {int(found[1]): at for at, slug in enumerate(table.slugs) if (found := _TOTAL_HEADING.fullmatch(slug))}


def read_totals(table: AreaSheet, rows: Sequence[AreaRow], columns: dict[int, int]) -> pd.DataFrame:
    slices = [Slice({"year": year}, {"population": at}) for year, at in columns.items()]
    return lengthen(table, rows, slices, MID_YEAR_TOTALS)


def _component_columns(slugs: Sequence[str], suffix: str) -> dict[str, int]:
    return {
        name: at
        for name, pattern in _HEADINGS.items()
        for at, slug in reversed(list(enumerate(slugs)))
        if re.fullmatch(pattern + suffix, slug)
    }


def _two_row_slugs(table: AreaSheet, upper: int) -> list[str]:
    """Headings that are split over two rows, the upper one merged across its columns."""
    slugs, group = [], ""
    for above, below in zip(table.sheet.rows[upper], table.sheet.rows[upper + 1], strict=False):
        group = cells.slug(above) or group
        is_part = re.fullmatch(f"{_IN}|{_OUT}", cells.slug(below))
        slugs.append(f"{group}_{cells.slug(below)}" if is_part else cells.slug(below) or cells.slug(above))
    return slugs


def holds_one_year_of_components(table: AreaSheet) -> bool:
    return {"births", "deaths"} <= _component_columns(table.slugs, _FOOTNOTE_MARK).keys()


def read_one_year(table: AreaSheet, lowest: set[str]) -> tuple[pd.DataFrame, pd.DataFrame, list[Note]] | Note:
    """An MYE3 sheet's components and totals, or a note on why it cannot be used."""
    layouts = [table.slugs, _two_row_slugs(table, table.header), _two_row_slugs(table, max(table.header - 1, 0))]
    columns = max((_component_columns(slugs, _FOOTNOTE_MARK) for slugs in layouts), key=len)
    totals = total_columns(table)
    if not totals or max(totals) - 1 not in totals:
        # The mid-2021 edition's components start at the census, not at mid-2020.
        return Note("warning", "components", table.sheet.place, "not used: it does not run from mid-year to mid-year")
    if absent := [name for name in SIGNS if name not in columns]:
        return Note("warning", "components", table.sheet.place, f"not used: it has no column for {listed(absent)}")
    rows = [row for row in table.rows if row.code in lowest]
    return _read(table, rows, {max(totals): columns}, totals)


def is_series(table: AreaSheet) -> bool:
    """MYEB3, and not MYEB2, which has the same headings and splits them by age."""
    return "age" not in table.slugs and any(re.fullmatch(r"births_\d{4}", slug) for slug in table.slugs)


def read_series(table: AreaSheet) -> Edition:
    slugs, totals = table.slugs, total_columns(table)
    place, width = table.sheet.place, len(table.headings)
    if misshapen := [row for row in table.rows if len(row.cells) != width]:
        raise InputError(
            Fault(place, f"has {len(row.cells)} fields where the header has {width}", row.line) for row in misshapen
        )
    years = sorted({int(slug[-4:]) for slug in slugs if re.fullmatch(r"births_\d{4}", slug)} | set(sorted(totals)[1:]))
    columns, notes = {}, []
    for year in years:
        found = _component_columns(slugs, f"_{year}")
        absent = [f"{name}_{year}" for name in SIGNS if name not in found]
        absent += [f"population_{each}" for each in (year - 1, year) if each not in totals]
        if absent:
            message = f"its components for mid-{year} are not used: the header has no column {listed(absent)}"
            notes.append(Note("warning", "part not used", place, message, last_year=year))
        else:
            columns[year] = found
    components, population, more_notes = _read(table, table.rows, columns, totals)
    names = {row.code: row.name for row in table.rows}
    return Edition(
        table.sheet.file, names, {}, totals=population, components=components, notes=notes + more_notes, is_series=True
    )


def without_blank_parts(table: AreaSheet) -> AreaSheet:
    """Where no part of an area has a total, the area is read as a whole."""
    positions = total_columns(table).values()
    parents = nest([row.code for row in table.rows])
    divided = {parents[row.code] for row in table.rows if not all(cells.is_missing(row.cell(at)) for at in positions)}
    return replace(table, rows=[row for row in table.rows if parents[row.code] in {*divided, None}])


def _read(
    table: AreaSheet, rows: Sequence[AreaRow], columns: dict[int, dict[str, int]], totals: dict[int, int]
) -> tuple[pd.DataFrame, pd.DataFrame, list[Note]]:
    """A figure that is unpublished or unreadable costs its area that year's components, and no more."""
    place, notes = table.sheet.place, list[Note]()
    stocks = [Slice({"year": year}, {"population": at}) for year, at in totals.items()]
    flows = [Slice({"year": year}, found) for year, found in columns.items()]
    population = _readable(table, rows, stocks, MID_YEAR_TOTALS, notes).dropna(subset="population")
    components = _readable(table, rows, flows, ANNUAL_COMPONENTS, notes)
    stock = population.set_index(["year", "area_code"])["population"]
    if stock.index.has_duplicates:
        raise InputError.at(place, f"{stock.index[stock.index.duplicated()][0][1]} has more than one row")
    closing, opening = (
        stock.reindex(list(zip(components["year"] - lag, components["area_code"], strict=True))).to_numpy()
        for lag in (0, 1)
    )
    # Editions split other change over different columns, so it is taken as what closes the account.
    residual = closing - opening - components[list(SIGNS)].dot(pd.Series(SIGNS))
    if (unpublished := residual.isna()).any():
        codes = tuple(components.loc[unpublished, "area_code"].unique())
        message = f"not used for {listed(codes)}, where a figure is not available"
        notes.append(Note("warning", "components", place, message, area_codes=codes))
    differs = (residual - components["other_change"]).abs() > ROUNDING_ALLOWANCE
    if differs.any():
        lines = listed(components.loc[differs, "source_line"].unique())
        message = f"the components on lines {lines} do not add up to the change; the rest is counted as other change"
        notes.append(Note("warning", "components", place, message))
    return components.assign(other_change=residual)[~unpublished], population, notes


def _readable(
    table: AreaSheet, rows: Sequence[AreaRow], slices: list[Slice], declaration: Input, notes: list[Note]
) -> pd.DataFrame:
    """The slices, with a null for each cell that is no number."""
    columns = [replace(each, need=Need.NOTHING) if each.kind is Kind.NUMBER else each for each in declaration.columns]
    declaration = replace(declaration, columns=tuple(columns))
    with dispensable(notes, table.sheet.place, "some figures"):
        return lengthen(table, rows, slices, declaration)
    numeric = [replace(row, cells=[cell if cells.is_number(cell) else None for cell in row.cells]) for row in rows]
    return lengthen(table, numeric, slices, declaration)
