"""ONS's long-term international migration workbook: its flows by nationality, their intervals and their revisions."""

import re
from collections.abc import Iterator, Sequence

import pandas as pd

from popwarehouse.inputs.declared.timely import OFFICIAL_MIGRATION
from popwarehouse.inputs.faults import Fault, InputError
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, publication_date, transcribe
from popwarehouse.inputs.values import cells

_PERIOD = re.compile(r"(?:ye|year ending) ([a-z]+ \d{2,4})((?: [pr])*)")
_GROUPS = ("all_nationalities", "british", "eu", "non_eu")
_REVISED = re.compile(r"(immigration|emigration|net_migration)_(all|british|eu|non_eu)")
Row = tuple[dict[str, object], Sequence[cells.Cell]]


def read_migration(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    flows = _find(sheets, "flow", "period", *_GROUPS)
    if not flows:
        return {}
    if (day := publication_date(sheets)) is None:
        raise InputError([Fault(sheets[0].file, "expected the cover to say when it was published")])
    own = {"edition": sheets[0].file, "published": day.replace(day=1)}
    bounds = {}
    if intervals := _find(sheets, "flow", "period", "estimate", "lower_bound", "upper_bound"):
        bounds = {(cells.slug(row[0]), key["period_end"]): row[3:5] for key, row in _rows(*intervals, 1)}
    records = []
    for key, row in _rows(*flows, 1):
        for group, figure in zip(_GROUPS, row[2:], strict=False):
            lower, upper = (
                bounds.get((cells.slug(row[0]), key["period_end"]), (None, None))
                if group == _GROUPS[0]
                else (None, None)
            )
            records.append(
                own
                | key
                | {"direction": row[0], "nationality": group, "estimate": figure, "lower_95": lower, "upper_95": upper}
            )
    if revisions := _find(sheets, "period", "publication"):
        sheet, header = revisions
        columns = {
            at: found for at, cell in enumerate(sheet.rows[header]) if (found := _REVISED.fullmatch(cells.slug(cell)))
        }
        records += [
            own
            | key
            | {
                "published": row[1],
                "direction": found[1],
                "nationality": found[2],
                "estimate": row[at],
                "is_provisional": None,
                "lower_95": None,
                "upper_95": None,
            }
            for key, row in _rows(*revisions, 0)
            for at, found in columns.items()
            if not cells.is_missing(row[at])
        ]
    # The table of revisions repeats this publication's own figures.
    rows = transcribe(records, flows[0], OFFICIAL_MIGRATION)
    return {
        "official_migration": rows[
            rows["is_provisional"].notna() | (rows["published"] != pd.Timestamp(own["published"]))
        ]
    }


def _find(sheets: list[Sheet], *headings: str) -> tuple[Sheet, int] | None:
    for sheet in sheets:
        for header, row in enumerate(sheet.rows[:HEADER_SEARCH_ROWS]):
            if tuple(map(cells.slug, row[: len(headings)])) == headings:
                return sheet, header
    return None


def _rows(sheet: Sheet, header: int, period_at: int) -> Iterator[Row]:
    for line, row in sheet.below(header):
        if len(row) > 2 and any(map(cells.text, row[2:])):
            found = _PERIOD.fullmatch(cells.folded(cells.without_marks(row[period_at])))
            period = (
                {"period_end": found[1], "is_provisional": "p" in found[2]}
                if found
                else {"period_end": row[period_at], "is_provisional": None}
            )
            yield period | {"source_file": sheet.place, "source_line": line}, row


DOWNLOAD = Download(read_migration, ("official_migration",))
