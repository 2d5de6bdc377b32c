"""Nomis downloads of the population by single year of age: a block for each year and sex, with ages down or across."""

import re
from collections.abc import Iterator, Sequence

from popwarehouse.inputs.declared.population import MID_YEAR_ESTIMATES
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import transcribe
from popwarehouse.inputs.publishers.common.edition import Edition, editions_from
from popwarehouse.inputs.publishers.common.nesting import REGIONS, nest, with_countries
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE

SIGN = r"population estimates - .* by single year of age[\s\S]*from nomis"
_NATIONS = {
    "england": "E92000001",
    "england_and_wales": "K04000001",
    "great_britain": "K03000001",
    "united_kingdom": "K02000001",
}
_NOT_AREAS = ("", "column_total", "total", "row_total")


def read_nomis(sheets: list[Sheet]) -> Edition | None:
    sheet = sheets[0]
    if not re.search(SIGN, " ".join(sheet.text_above(4))):
        return None
    records = [record for block in _blocks(sheet) for record in _records(sheet, *block)]
    if {cells.slug(record["sex"]) for record in records} != {"female", "male"}:
        raise InputError.at(sheet.place, "expected blocks for males and for females; choose both in Nomis")
    return by_single_age(sheet, records)


def by_single_age(sheet: Sheet, records: list[dict[str, object]]) -> Edition:
    names = {str(record["area_code"]): str(record.pop("area_name")) for record in records}
    rows = transcribe(records, sheet, MID_YEAR_ESTIMATES)
    if len(rows) != rows["year"].nunique() * len(names) * 2 * (rows["age"].max() + 1) or rows["age"].max() < 85:
        raise InputError.at(sheet.place, "expected every single year of age to 90+, for each year, area and sex")
    edition = empty_edition(sheet, with_countries(names))
    edition.set_ages(rows)
    return edition


def empty_edition(sheet: Sheet, names: dict[str, str]) -> Edition:
    # Nomis lists areas by kind and not under their parents, so only countries can be told to contain others.
    if len({code[:3] for code in names} & {"E10", "E11", "E12", "E13"}) and any(code[:2] == "E0" for code in names):
        raise InputError.at(
            sheet.place, "expected one kind of area, but there are authorities and the areas around them"
        )
    return Edition(sheet.file, names, nest(list(names)), is_series=True)


def _age(cell: cells.Cell) -> int | None:
    return cells.tried(cells.age, cell) if cells.folded(cell).startswith("age") else None


def _blocks(sheet: Sheet) -> Iterator[tuple[dict[str, cells.Cell], range]]:
    """Each block's year and sex, and its rows from the header on."""
    starts = [at for at, row in enumerate(sheet.rows) if row and re.match("population estimates", cells.folded(row[0]))]
    for start, end in zip(starts, [*starts[1:], len(sheet.rows)], strict=True):
        header = next((at for at in range(start, end) if _is_header(sheet.rows[at])), end)
        about = {cells.slug(row[0]): row[1] for row in sheet.rows[start:header] if len(row) > 1}
        if cells.slug(sex := about.get("gender", about.get("sex"))) in ("female", "male"):
            yield {"year": about.get("date"), "sex": sex}, range(header, end)


def _is_header(row: Sequence[cells.Cell]) -> bool:
    return len(row) > 1 and (cells.slug(row[0]) == "age" or any(_age(cell) is not None for cell in row[1:]))


def _records(sheet: Sheet, fixed: dict[str, cells.Cell], rows: range) -> Iterator[dict[str, object]]:
    grid = {sheet.lines[at]: sheet.rows[at] for at in rows if len(sheet.rows[at]) > 1}
    headings = next(iter(grid.values()), [])
    if headings and cells.slug(headings[0]) == "age":
        # Codes, where they were asked for, stand in a row under the names.
        tops = [row for row in list(grid.values())[:2] if _age(row[0]) is None and cells.slug(row[0]) != "all_ages"]
        found = [
            ([top[at] for top in tops], row[0], row[at], line)
            for line, row in grid.items()
            for at in range(1, len(row))
        ]
    else:
        first = next(
            (at for at, cell in enumerate(headings) if cells.slug(cell) == "all_ages" or _age(cell) is not None), 0
        )
        body = [(line, row) for line, row in list(grid.items())[1:] if any(map(cells.text, row[first:]))]
        found = [
            (list(row[:first]), headings[at], row[at], line) for line, row in body for at in range(first, len(row))
        ]
    for labels, age, figure, line in found:
        name = cells.text(labels[0]).rpartition(":")[2].strip()
        if _age(age) is not None and cells.slug(name) not in _NOT_AREAS:
            codes = OFFICIAL_CODE.findall(" ".join(map(cells.text, labels)))
            if not (code := codes[0] if codes else (REGIONS | _NATIONS).get(cells.slug(name))):
                raise InputError.at(sheet.place, f"{name} has no code; download it with area codes included", line)
            area = {"area_code": code, "area_name": name}
            yield fixed | area | {"age": age, "population": figure} | sheet.source(line)


DOWNLOAD = editions_from(read_nomis, SIGN)
