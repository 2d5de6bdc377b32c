"""National Records of Scotland's monthly births by council, by month of occurrence and of registration."""

import pandas as pd

from popwarehouse.inputs.declared.timely import MONTHLY_EVENTS
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.values import cells

_FIGURES = {"births_registered": "registration", "births_occurring": "occurrence"}


def read_monthly_births(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    records = [
        {"edition": sheet.file, "flow": "births", "counted_by": _FIGURES[slugs[3]], "is_provisional": True}
        | {
            "month": f"{cells.text(row[1])} {cells.text(cells.without_marks(row[0]))}",
            "area_name": row[2],
            "people": row[3],
        }
        | sheet.source(line)
        for sheet in sheets
        for header, slugs in enumerate(
            [cells.slug(cell) for cell in row[:4]] for row in sheet.rows[:HEADER_SEARCH_ROWS]
        )
        if slugs[:3] == ["year", "month", "local_authority"] and slugs[-1] in _FIGURES
        for line, row in sheet.below(header)
        if any(map(cells.text, row[1:4]))
    ]
    return {"monthly_events": transcribe(records, sheets[0], MONTHLY_EVENTS)} if records else {}


DOWNLOAD = Download(read_monthly_births, ("monthly_events",))
