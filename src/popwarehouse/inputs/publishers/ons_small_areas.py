"""ONS's estimates for LSOAs, MSOAs and wards: a sheet a year with columns F0 to M90, or an older sheet for each sex."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from popwarehouse.inputs.declared.small_areas import SMALL_AREA_SHEETS
from popwarehouse.inputs.faults import Fault, InputError, refuse
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download, note_near_miss, transcribe
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.cells import Cell
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE

SIGN = r"(lsoa|msoa|ward)( \d{4})? code.*(all ages|total)"
_CODE = re.compile(r"(electoral_)?(lsoa|msoa|ward|oa)_?(\d*)_?(code|cd)(_\d+)?")
_PARENT = re.compile(r"(lad?|local_authority)_?\d*_?(code|cd)(_\d{4}_boundaries)?")
_SEXES = {"f": "female", "m": "male"}
_HEADER_ROWS, _MOST_OTHER_COLUMNS = 12, 10
_DOWNLOAD = "ONS's estimates for small areas"


@dataclass(frozen=True)
class _Layout:
    sheet: Sheet
    header: int
    year: int
    kind: str
    boundaries: str
    """The year of the areas' boundaries, where the heading gives it."""
    code: int
    name: int
    parent: int
    total: int | None
    ages: dict[str, dict[int, int]]
    """For each sex, the position of each band's first age."""


def read_small_areas(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    layouts = sorted(filter(None, map(_layout, sheets)), key=lambda layout: layout.boundaries)
    # A workbook may give one year on two sets of boundaries, and the later set is the one to carry on.
    latest = {(layout.year, layout.kind, *layout.ages): layout for layout in layouts}
    parts = [part for layout in latest.values() for part in _read(layout)]
    return {SMALL_AREA_SHEETS.name: pd.concat(parts, ignore_index=True)} if parts else {}


def _layout(sheet: Sheet) -> _Layout | None:
    for header, headings in enumerate(sheet.rows[:_HEADER_ROWS]):
        slugs = [cells.slug(heading) for heading in headings[:10]]
        codes = [(at, found) for at, slug in enumerate(slugs) if (found := _CODE.fullmatch(slug))]
        if not codes:
            continue
        title = " ".join([cells.folded(sheet.name), *sheet.text_above(header), cells.folded(sheet.file)])
        if not (ages := _ages(headings, title)):
            if len(headings) > _MOST_OTHER_COLUMNS and {"total", "all_ages"} & set(slugs):
                note_near_miss(sheet, _DOWNLOAD, "its headings have no ages from 0 up")
            return None
        parents = [at for at, slug in enumerate(slugs) if _PARENT.fullmatch(slug)]
        if not (year := re.search(r"mid[- _]?(\d{4})", title)) or not parents:
            lack = "no column has the authority's code" if year else "neither its name nor its title gives the mid-year"
            note_near_miss(sheet, _DOWNLOAD, lack)
            return None
        code, found = codes[0]
        name = code + 1 if "name" in cells.slug(headings[code + 1]) else code
        total = next((at for at, slug in enumerate(slugs) if slug in ("total", "all_ages")), None)
        return _Layout(sheet, header, int(year[1]), found[2], found[3], code, name, parents[-1], total, ages)
    return None


def _ages(headings: Sequence[Cell], title: str) -> dict[str, dict[int, int]]:
    of_sheet = found[1] if (found := re.search(r"(?<![a-z])(female|male)s(?![a-z])", title)) else "persons"
    ages: dict[str, dict[int, int]] = {}
    for at, heading in enumerate(headings):
        if found := re.fullmatch(
            r"([fm]?) ?(\d{1,3})(?:\.0)?( ?(to|-) ?\d{1,3}| ?\+| and over)?", cells.folded(heading)
        ):
            ages.setdefault(_SEXES.get(found[1], of_sheet), {})[int(found[2])] = at
    return {sex: dict(sorted(starts.items())) for sex, starts in ages.items() if 0 in starts and len(starts) > 2}


def _read(layout: _Layout) -> Iterator[pd.DataFrame]:
    sheet = layout.sheet
    lines, grid = _rows(layout)
    figures = {sex: _figures(layout, lines, grid, list(ages.values())) for sex, ages in layout.ages.items()}
    _check_ages(layout)
    if layout.total is not None:
        _check_totals(
            layout, lines, _figures(layout, lines, grid, [layout.total])[:, 0], np.hstack([*figures.values()])
        )
    for sex, people in figures.items():
        records = {
            "edition": sheet.file,
            "year": layout.year,
            "area_code": grid[:, layout.code],
            "area_name": grid[:, layout.name],
            "parent_code": grid[:, layout.parent],
            "sex": sex,
            "ages": ",".join(map(str, layout.ages[sex])),
            "people": "to follow",
            "source_file": sheet.place,
            "source_line": lines,
        }
        rows = transcribe(pd.DataFrame(records).to_dict("list"), sheet, SMALL_AREA_SHEETS)
        yield rows.assign(people=_joined(people))


def _rows(layout: _Layout) -> tuple[list[int], np.ndarray]:
    """The rows that are areas. Notes follow them, but a row with figures and no code would be people lost."""
    sheet, width = layout.sheet, len(layout.sheet.rows[layout.header])
    lines, rows, faults = [], [], []
    for line, row in sheet.below(layout.header):
        code = cells.text(row[layout.code]) if len(row) > layout.code else ""
        if OFFICIAL_CODE.fullmatch(code):
            lines.append(line)
            rows.append(row if len(row) == width else [*row, *[""] * width][:width])
        elif sum(map(cells.is_number, row)) > 3 and "total" not in map(cells.slug, row[:5]):
            heading = cells.text(sheet.rows[layout.header][layout.code])
            faults.append(Fault(sheet.place, "expected an area's official code", line, heading, code))
    if faults or not rows:
        raise InputError(faults or [Fault(sheet.place, "the sheet has no rows; download it again")])
    return lines, np.array(rows, dtype=object)


def _count(cell: Cell) -> float:
    return count if (count := cells.figure(cell)) is not None and count >= 0 else np.nan


def _figures(layout: _Layout, lines: list[int], grid: np.ndarray, positions: list[int]) -> np.ndarray:
    """Millions of cells hold a few hundred different figures, so each is read once."""
    codes, spellings = pd.factorize(grid[:, positions].ravel(), use_na_sentinel=False)
    figures = np.array([*map(_count, spellings)])[codes].reshape(len(grid), len(positions))
    headings, problem = layout.sheet.rows[layout.header], "expected a number of people, from 0 up"
    refuse(
        Fault(layout.sheet.place, problem, lines[row], cells.text(headings[at]), cells.text(grid[row, at]))
        for row, column in np.argwhere(np.isnan(figures))[:1_000]
        for at in [positions[column]]
    )
    return figures


def _check_ages(layout: _Layout) -> None:
    """A column that was deleted would otherwise make its neighbour a band."""
    sheet, headings = layout.sheet, layout.sheet.rows[layout.header]
    for ages in layout.ages.values():
        for at, following in zip(ages.values(), list(ages)[1:], strict=False):
            heading = cells.text(headings[at])
            if int(re.findall(r"(?<![.\d])\d+", heading)[-1]) != following - 1:
                problem = f"expected the ages that follow {heading}, but the next column starts at {following}"
                raise InputError.at(sheet.place, problem, sheet.lines[layout.header])


def _check_totals(layout: _Layout, lines: list[int], totals: np.ndarray, people: np.ndarray) -> None:
    sums, heading = people.sum(axis=1), cells.text(layout.sheet.rows[layout.header][layout.total or 0])
    # Rounding each of n cells moves their sum by about the root of n/12, and this allows five times that.
    is_wrong = np.abs(sums - totals) > 1.5 * np.sqrt(people.shape[1])
    refuse(
        Fault(
            layout.sheet.place,
            f"expected the sum of its ages, {sums[row]:,.0f}",
            lines[row],
            heading,
            f"{totals[row]:g}",
        )
        for row in np.flatnonzero(is_wrong)[:1_000]
    )


def _joined(people: np.ndarray) -> pd.Series:
    texts = pa.array(people.ravel()).dictionary_encode().cast(pa.string())
    rows = pa.ListArray.from_arrays(np.arange(0, people.size + 1, people.shape[1]), texts)
    return pc.binary_join(rows, ",").to_pandas()


DOWNLOAD = Download(read_small_areas, (SMALL_AREA_SHEETS.name,), SIGN)
