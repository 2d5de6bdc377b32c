"""ONS's household projections: households (Table 406) and the people in them (Table 426), with a column per year."""

import re

import pandas as pd

from popwarehouse.inputs.declared.derived import HOUSEHOLD_PROJECTIONS
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, note_near_miss, transcribe
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE

_BASE = re.compile(r"(\d{4})-based household projections")


def read_household_projections(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    sheet = _titled(sheets, "table 406: household projections")
    if sheet is None:
        return {}
    based = _BASE.search(" ".join(sheets[0].text_above(HEADER_SEARCH_ROWS)))
    households, residents = _figures(sheet), _figures(_titled(sheets, "table 426: projected household population"))
    records = [
        {"base_year": based[1], "area_code": code, "year": year, "households": count}
        | {"household_population": residents[code, year][1], "source_file": sheet.place, "source_line": line}
        for (code, year), (line, count) in households.items()
        if based and (code, year) in residents
    ]
    if not records:
        note_near_miss(sheet, "ONS's household projections", "it lacks its cover, or figures in Tables 406 and 426")
        return {}
    return {"household_projections": transcribe(records, sheet, HOUSEHOLD_PROJECTIONS)}


def _titled(sheets: list[Sheet], title: str) -> Sheet | None:
    return next((sheet for sheet in sheets if any(line.startswith(title) for line in sheet.text_above(1))), None)


def _figures(sheet: Sheet | None) -> dict[tuple[str, str], tuple[int, cells.Cell]]:
    """The line and the cell of each area and year."""
    for header, headings in enumerate(sheet.rows[:HEADER_SEARCH_ROWS] if sheet else ()):
        if sheet and cells.slug(headings[0]) == "area_code":
            years = {at: text for at, text in enumerate(map(cells.text, headings)) if re.fullmatch(r"\d{4}", text)}
            return {
                (cells.text(row[0]), year): (line, row[at])
                for line, row in sheet.below(header)
                if OFFICIAL_CODE.fullmatch(cells.text(row[0]))
                for at, year in years.items()
            }
    return {}


DOWNLOAD = Download(read_household_projections, ("household_projections",))
