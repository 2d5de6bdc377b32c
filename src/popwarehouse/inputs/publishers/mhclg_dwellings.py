"""MHCLG's Live Table 122: net additional dwellings by authority, with a column per financial year."""

import re

import pandas as pd

from popwarehouse.inputs.declared.projections import COMPLETED_DWELLINGS
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, note_near_miss, transcribe
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE

SIGN = r"net\s+additional\s+dwellings.{0,12}by\s+local\s+authority"
# A letter or a note may follow, as in 2019-20R.
_FINANCIAL_YEAR = re.compile(r"(\d{4})[-/]\d{2}")


def read_dwellings(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    titled = [sheet for sheet in sheets if any(re.search(SIGN, line) for line in sheet.text_above(4))]
    for sheet in titled:
        for header, headings in enumerate(sheet.rows[:HEADER_SEARCH_ROWS]):
            code_at = next((at for at, cell in enumerate(headings) if "current_ons_code" in cells.slug(cell)), None)
            if code_at is not None and (records := _records(sheet, header, code_at)):
                return {"completed_dwellings": transcribe(records, sheet, COMPLETED_DWELLINGS)}
    if titled:
        note_near_miss(titled[0], "MHCLG's Live Table 122", "it has no figures under Current ONS code")
    return {}


def _records(sheet: Sheet, header: int, code_at: int) -> list[dict[str, object]]:
    """An authority has no figure for the years before it was made, or after it was merged."""
    headings = [cells.folded(cell) for cell in sheet.rows[header]]
    years = {at: int(found[1]) + 1 for at, text in enumerate(headings) if (found := _FINANCIAL_YEAR.match(text))}
    return [
        {"year": year, "area_code": row[code_at], "dwellings": row[at], "dwellings_heading": headings[at]}
        | sheet.source(line)
        for line, row in sheet.below(header)
        if len(row) > code_at and OFFICIAL_CODE.fullmatch(cells.text(row[code_at]))
        for at, year in years.items()
        if at < len(row) and not cells.is_missing(row[at])
    ]


DOWNLOAD = Download(read_dwellings, ("completed_dwellings",), SIGN)
