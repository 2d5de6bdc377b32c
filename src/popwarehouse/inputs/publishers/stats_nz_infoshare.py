"""Stats NZ's Infoshare exports of monthly migration by citizenship, and of passenger movements."""

import re

import pandas as pd

from popwarehouse.inputs.declared.migration import IPS_MONTHLY
from popwarehouse.inputs.declared.state_space import BORDER_MONTHLY
from popwarehouse.inputs.faults import InputError, Note
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download, latest_day, transcribe
from popwarehouse.inputs.values import cells

TITLE = r"(estimated migration by direction and country of citizenship|total passenger movements).*\(monthly\)"
_DIRECTIONS = {"arrivals": "in", "departures": "out"}
# The other columns are countries and regions that overlap.
_CITIZENSHIPS = ("new_zealand", "non_new_zealand")
_USUAL_LAG_IN_MONTHS = 2


def read_infoshare(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    sheet = sheets[0]
    if not (title := re.match(TITLE, "".join(sheet.text_above(1)))):
        return {}
    body = [at for at, row in enumerate(sheet.rows) if row and re.fullmatch(r"\d{4}m\d\d", cells.folded(row[0]))]
    # A heading stands only above the first of its columns.
    headings = pd.DataFrame([list(map(cells.slug, row)) for row in sheet.rows[1 : min(body, default=0)]])
    headings = headings.mask(headings == "").ffill(axis="columns")
    is_migration = title[1].startswith("estimated")
    records: list[dict[str, object]] = []
    for position, labels in enumerate(map(set, headings.T.to_numpy())):
        direction = next((short for word, short in _DIRECTIONS.items() if word in labels), None)
        group = next((name for name in _CITIZENSHIPS if name in labels), None)
        if direction and ({group, "estimate"} <= labels if is_migration else "actual_counts" in labels):
            for at in body:
                figure = sheet.rows[at][position] if position < len(sheet.rows[at]) else "the row is cut short"
                figures = {"nationality": group, "estimate": figure} if is_migration else {"count": figure}
                place = sheet.source(sheet.lines[at])
                records.append({"month": sheet.rows[at][0], "direction": direction, **figures, **place})
    if not records:
        raise InputError.at(sheet.place, "expected months down the side, and arrivals or departures across the top")
    declaration = IPS_MONTHLY if is_migration else BORDER_MONTHLY
    rows = transcribe(records, sheet, declaration)
    return {declaration.name: rows.assign(published=_last_updated(sheet, max(body), rows["month"].max()))}


def _last_updated(sheet: Sheet, last_row: int, last_month: pd.Timestamp) -> pd.Timestamp:
    footer = " ".join(cells.folded(cell) for row in sheet.rows[last_row + 1 :] for cell in row)
    if latest := latest_day(re.findall(r"\b\d{1,2} [a-z]+ \d{4}", footer.partition("last updated")[2])):
        return pd.Timestamp(latest).as_unit("s")
    day = last_month + pd.offsets.MonthBegin(_USUAL_LAG_IN_MONTHS)
    message = f"no footer says when it was last updated, so that is taken to be {day:%B %Y}"
    sheet.notes.append(Note("info", "edition", sheet.file, message))
    return day


DOWNLOAD = Download(read_infoshare, ("ips_monthly", "border_monthly"), TITLE)
