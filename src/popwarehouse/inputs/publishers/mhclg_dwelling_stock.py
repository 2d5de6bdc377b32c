"""MHCLG's Live Table 125: dwelling stock by authority, with a column for each 31 March."""

import re

import pandas as pd

from popwarehouse.inputs.declared.indicators import LOCAL_INDICATORS
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, note_near_miss, transcribe
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE

SIGN = r"dwelling\s+stock\s+estimates\s+by\s+local\s+authority"
# A letter or a note may follow, as in 2019R.
_YEAR = re.compile(r"(?:19|20)\d\d(?!\d)")


def read_dwelling_stock(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    titled = [sheet for sheet in sheets if any(re.search(SIGN, line) for line in sheet.text_above(4))]
    for sheet in titled:
        # One sheet is rounded to thousands, which is several years' building in most places.
        records = _records(sheet)
        if any(re.fullmatch(r"[\d,.]+(?<!000)", cells.text(record["count"]).removeprefix("0")) for record in records):
            rows = transcribe(records, sheet, LOCAL_INDICATORS)
            # An authority has a zero for the years before it was made.
            return {"local_indicators": rows[rows["count"] != 0]}
    if titled:
        note_near_miss(titled[0], "MHCLG's Live Table 125", "it has no unrounded figures beside authorities' codes")
    return {}


def _records(sheet: Sheet) -> list[dict[str, object]]:
    for header, headings in enumerate(sheet.rows[:HEADER_SEARCH_ROWS]):
        years = {at: found[0] for at, cell in enumerate(headings) if (found := _YEAR.match(cells.text(cell)))}
        if len(years) > 1:
            return [
                {"indicator": "dwellings", "year": year, "area_code": code, "count": row[at], "count_heading": year}
                | sheet.source(line)
                for line, row in sheet.below(header)
                for code in [cell for cell in row[: min(years)] if OFFICIAL_CODE.fullmatch(cells.text(cell))][:1]
                for at, year in years.items()
                if at < len(row) and not cells.is_missing(row[at])
            ]
    return []


DOWNLOAD = Download(read_dwelling_stock, ("local_indicators",), SIGN)
