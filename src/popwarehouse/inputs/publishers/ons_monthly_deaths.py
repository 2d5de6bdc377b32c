"""ONS's deaths registered by month and area of usual residence. Before 2015 its areas have names and no codes."""

import re
from collections.abc import Sequence

import pandas as pd

from popwarehouse.inputs.declared.timely import MONTHLY_EVENTS
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE

_TITLE = r"figures on deaths registered by area"


def read_monthly_deaths(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    for sheet in sheets:
        for header, headings in enumerate(sheet.rows[:HEADER_SEARCH_ROWS]):
            if len(months := _months(headings)) > 1 and re.search(_TITLE, " ".join(sheet.text_above(header))):
                return {"monthly_events": transcribe(_records(sheet, header, months), sheet, MONTHLY_EVENTS)}
    return {}


def _months(headings: Sequence[cells.Cell]) -> dict[int, str]:
    months = {}
    for at, heading in enumerate(headings):
        # A footnote's digit may be stuck to the year, as in Jan-203.
        plain = re.sub(r"^([a-z]+-\d\d)\d$", r"\1", cells.folded(cells.without_marks(heading)))
        try:
            months[at] = cells.month(plain).isoformat()
        except ValueError:
            continue
    return months


def _records(sheet: Sheet, header: int, months: dict[int, str]) -> list[dict[str, object]]:
    body = [(line, row) for line, row in sheet.below(header) if row]
    rows = [(line, row) for line, row in body if any(isinstance(row[at], int | float) for at in months)]
    # Months still to come are blank throughout.
    given = {at: month for at, month in months.items() if any(cells.text(row[at]) for _, row in rows)}
    shared = {"edition": sheet.file, "flow": "deaths", "counted_by": "registration", "source_file": sheet.place}
    shared |= {"is_provisional": str("provisional" in " ".join(sheet.text_above(header)))}
    records: dict[tuple[str, ...], dict[str, object]] = {}
    for line, row in rows:
        labels = list(filter(None, map(cells.text, row[: min(months)])))
        code, name = (
            ", ".join(OFFICIAL_CODE.findall(" ".join(labels))),
            re.sub(r"[\d, ]+$", "", labels[-1] if labels else ""),
        )
        for at, month in given.items():
            # In the older tables a dash is nil.
            figure = 0 if cells.folded(row[at]) == "-" else row[at]
            record = {
                "month": month,
                "area_code": code,
                "area_name": name or code,
                "people": figure,
                "source_line": line,
            }
            records[code, name, month] = {**shared, **record, "people_heading": cells.text(sheet.rows[header][at])}
    return list(records.values())


DOWNLOAD = Download(read_monthly_deaths, ("monthly_events",))
