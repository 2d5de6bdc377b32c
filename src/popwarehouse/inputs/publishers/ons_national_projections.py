"""ONS's national projection workbook for one country and variant: a sheet per measure, with a column per year."""

import re
from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.declared.projections import NATIONAL_PROJECTIONS
from popwarehouse.inputs.faults import Fault, InputError, listed, refuse
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.publishers.common.variants import stated, stated_variant, variant_name
from popwarehouse.inputs.values import cells

_MEASURES = {
    "population": "population",
    "fertility_assumptions": "fertility",
    "mortality_assumptions": "mortality",
    "international_migration": "international",
    "cross_border_migration": "internal",
}
# The workbook for the whole UK has no border to cross.
_OPTIONAL = {"cross_border_migration"}
_CODED_NAME = re.compile(r"(?<![a-z])(uk|gb|ew|en|wa|sc|ni)_([a-z]{3})(?![a-z])")
_SEXES = {"1": "male", "2": "female"}
# It runs for a century, which is further than any projection here.
_MOST_YEARS = 61
_FEWEST_AGES = {"fertility": 25, "newborn_mortality": 1}
_FEWEST_OTHER_AGES = 91


def read_national_projections(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    named = {cells.slug(sheet.name or ""): sheet for sheet in sheets}
    if not {"fertility_assumptions", "mortality_assumptions"} & named.keys():
        return {}
    if absent := [name.capitalize() for name in _MEASURES if name not in {*named, *_OPTIONAL}]:
        raise InputError.at(sheets[0].file, f"expected a national projection's sheet {listed(absent)}")
    parts = [pd.DataFrame(_records(named[name], measure)) for name, measure in _MEASURES.items() if name in named]
    base_year = parts[0]["year"].min()
    cells_read = pd.concat(parts).assign(base_year=base_year, **_identity(sheets))
    rows = transcribe(cells_read.to_dict("list"), Sheet(sheets[0].file, [], []), NATIONAL_PROJECTIONS)
    refuse(_holes(rows, sheets[0].file))
    return {"national_projections": rows}


def _identity(sheets: list[Sheet]) -> dict[str, str]:
    """The country and the variant, from the cover or else from ONS's name for the file, such as en_ppp."""
    cover = [line for sheet in sheets[:2] for line in sheet.text_above(HEADER_SEARCH_ROWS)]
    coded = _CODED_NAME.search(sheets[0].file.lower().rpartition("/")[2])
    country = stated("coverage", cover) or (coded[1] if coded else None)
    variant = stated_variant(cover) or (variant_name(coded[2]) if coded else None)
    if not country or not variant:
        label = "Projection" if country else "Coverage"
        raise InputError.at(sheets[0].file, f'expected a line "{label}:" on its first sheet')
    return {"country": country.partition("(")[0], "variant": variant}


def _records(sheet: Sheet, measure: str) -> Iterator[dict[str, object]]:
    starts = ([cells.slug(cell) for cell in row[:2]] for row in sheet.rows[:HEADER_SEARCH_ROWS])
    header = next((at for at, start in enumerate(starts) if start == ["sex", "age"]), None)
    headings = [] if header is None else [cells.text(cell) for cell in sheet.rows[header]]
    years = {at: int(found[1]) for at, text in enumerate(headings) if (found := re.search(r"(\d{4})$", text))}
    if header is None or not years:
        raise InputError.at(sheet.place, "expected the headings Sex and Age, and then one for each year")
    for line, row in sheet.below(header):
        if not any(map(cells.is_number, row[2:])) or (flow := cells.slug(row[2])) == "net":
            continue
        is_newborn = cells.slug(row[1]) == "birth"
        first_age = re.match(r"\d+", cells.text(row[1]))
        fixed = {
            "measure": "newborn_mortality" if is_newborn else f"{measure}_{flow}" if 2 not in years else measure,
            "sex": _SEXES.get(cells.text(row[0]), row[0]),
            "age": 0 if is_newborn else first_age[0] if first_age else row[1],
        }
        for at in list(years)[:_MOST_YEARS]:
            yield fixed | {"year": years[at], "value": row[at], "value_heading": headings[at]} | sheet.source(line)


def _holes(rows: pd.DataFrame, file: str) -> Iterator[Fault]:
    """Each measure has both sexes, and each age up to the bands of the very old."""
    expected = {"population", "fertility", "mortality", "newborn_mortality", "international_in", "international_out"}
    for measure in sorted(expected | set(rows["measure"])):
        for sex in ("female",) if measure == "fertility" else ("female", "male"):
            ages = set(rows.loc[(rows["measure"] == measure) & (rows["sex"] == sex), "age"])
            first = min(ages, default=0) if measure == "fertility" else 0
            last = max(
                [first + _FEWEST_AGES.get(measure, _FEWEST_OTHER_AGES) - 1, *(age for age in ages if age <= 105)]
            )
            if absent := [str(age) for age in range(first, last + 1) if age not in ages]:
                yield Fault(file, f"{measure} has no row for {sex}s aged {listed(absent)}; it is never read as zero")


DOWNLOAD = Download(read_national_projections, ("national_projections",), comes_zipped=True)
