"""HMRC's monthly workbook of earnings and employment, for its sheet of payrolled employees by the authority they live in."""

import re

import pandas as pd

from popwarehouse.inputs.declared.indicators import LOCAL_INDICATORS
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.values import cells

SIGN = r"payrolled employees from paye rti"
_AUTHORITY = re.compile(r"(E0[6-9]|W06|S12|S30|N09)\d{6}")


def read_local_employees(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    """The sheets for regions and industries have the same title, but no authorities' codes above their names."""
    for sheet in (sheet for sheet in sheets if any(re.search(SIGN, line) for line in sheet.text_above(2))):
        for header, row in enumerate(sheet.rows[:HEADER_SEARCH_ROWS]):
            codes = {at: text for at, text in enumerate(map(cells.text, row)) if _AUTHORITY.fullmatch(text)}
            if codes and (records := _records(sheet, header + 1, codes)):
                return {"local_indicators": transcribe(records, sheet, LOCAL_INDICATORS)}
    return {}


def _records(sheet: Sheet, header: int, codes: dict[int, str]) -> list[dict[str, object]]:
    return [
        {"indicator": "employees", "date": _middle(row[0]), "area_code": code, "count": row[at], "count_heading": code}
        | sheet.source(line)
        for line, row in sheet.below(header)
        for at, code in codes.items()
        if at < len(row) and not cells.is_missing(row[at])
    ]


def _middle(month: cells.Cell) -> cells.Cell:
    """A figure is the mean of its month's days. What is no month is passed on, to be refused by its line."""
    return day.replace(day=15) if (day := cells.tried(cells.month, month)) else month


DOWNLOAD = Download(read_local_employees, ("local_indicators",), SIGN)
