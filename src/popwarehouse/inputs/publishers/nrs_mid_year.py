"""National Records of Scotland's mid-year workbook, set out as ONS's is and then read alike."""

import re
from collections.abc import Sequence
from dataclasses import replace

from popwarehouse.inputs.faults import Note
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers import ons_mid_year
from popwarehouse.inputs.publishers.common.edition import Edition, editions_from
from popwarehouse.inputs.publishers.common.wide import AreaRow, AreaSheet, added, age_columns, area_sheet
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.cells import Cell

_COUNCILS_AND_COUNTRY = ("S12", "S92")
_COMPONENTS = {
    "births": ("births",),
    "deaths": ("deaths",),
    "internal_in": ("inflow_within_scotland", "inflow_rest_of_uk"),
    "internal_out": ("outflow_within_scotland", "outflow_rest_of_uk"),
    "international_in": ("inflow_international",),
    "international_out": ("outflow_international",),
}


def read_scottish_edition(sheets: list[Sheet]) -> Edition | None:
    tables = [table for sheet in sheets if _has_names_before_codes(sheet) and (table := area_sheet(sheet))]
    by_age = [table for table in tables if "sex" in table.slugs and age_columns(table)]
    if not by_age or not all(row.code.startswith("S") for row in by_age[0].rows):
        return None
    parts = [_one_sex(by_age[0], sex) for sex in ("persons", "females", "males")]
    parts += [_components(table) for table in tables if {"births", "deaths"} <= set(table.slugs)]
    # A sheet that was saved alone has no cover.
    cover = [] if any(table.sheet is sheets[0] for table in tables) else [sheets[0]]
    edition = ons_mid_year.read_edition([*cover, *filter(None, parts)])
    if edition and (others := {row.code for row in by_age[0].rows} - set(edition.names)):
        message = f"{len(others)} areas that are not councils, such as health boards, are not read"
        edition.notes.append(Note("info", "unused rows", by_age[0].sheet.place, message))
    return edition


def _has_names_before_codes(sheet: Sheet) -> bool:
    return any([*map(cells.slug, row[:2])] == ["area_name", "area_code"] for row in sheet.rows[:HEADER_SEARCH_ROWS])


def _sheet(table: AreaSheet, title: str, headings: Sequence[Cell], rows: list[tuple[AreaRow, Sequence[Cell]]]) -> Sheet:
    """Rows keep their own lines and sheet, so that a fault can be found in the download."""
    kept = [(row, figures) for row, figures in rows if row.code.startswith(_COUNCILS_AND_COUNTRY)]
    body = [[row.code, row.cell(0), *figures] for row, figures in kept]
    lines = [1, table.sheet.lines[table.header], *(row.line for row, _ in kept)]
    return replace(table.sheet, rows=[[title], ["code", "name", *headings], *body], lines=lines)


def _one_sex(table: AreaSheet, sex: str) -> Sheet | None:
    at = table.slugs.index("sex")
    rows = [(row, row.cells[at + 1 :]) for row in table.rows if cells.slug(row.cell(at)) == sex]
    years = " ".join(re.findall(r"mid[ -]\d{4}", " ".join(table.titles))[-1:])
    return _sheet(table, f"{sex}, {years}", table.headings[at + 1 :], rows) if rows else None


def _components(table: AreaSheet) -> Sheet:
    columns = {
        name: [table.slugs.index(part) for part in parts]
        for name, parts in _COMPONENTS.items()
        if set(parts) <= set(table.slugs)
    }
    for at, slug in enumerate(table.slugs):
        if found := re.fullmatch(r"estimated_population_(?:30_june|mid)_(\d{4})", slug):
            columns[f"population_{found[1]}"] = [at]
    rows = [(row, [added([row.cell(at) for at in positions]) for positions in columns.values()]) for row in table.rows]
    return _sheet(table, "components", list(columns), list(rows))


DOWNLOAD = editions_from(read_scottish_edition)
