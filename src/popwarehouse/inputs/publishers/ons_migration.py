"""ONS's long-term international migration workbook: its flows by nationality, their ages, intervals and revisions."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from popwarehouse.inputs.declared.timely import OFFICIAL_MIGRATION, OFFICIAL_MIGRATION_AGES
from popwarehouse.inputs.faults import InputError, Note, listed
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import (
    Download,
    dispensable,
    note_near_miss,
    publication_date,
    transcribe,
)
from popwarehouse.inputs.values import cells

_PERIOD = re.compile(r"(?:ye|year ending) ([a-z]+ \d{2,4})((?: [pr])*)")
_GROUPS = ("all_nationalities", "british", "eu", "non_eu")
_REVISED = re.compile(r"(immigration|emigration|net_migration)_(all|british|eu|non_eu)")
_AGE_BAND = re.compile(r"(male|female)s?_(?:aged?_)?(?:under_\d+|(\d+)(?:_\w+)?)")
_BREAKDOWNS = {"age", "age_group", "sex", "reason", "nationality"}
_USUAL_LAG_IN_MONTHS = 5
_CITATION = re.compile(r"\[notes? ([^\]]+)\]")


class _Table(NamedTuple):
    sheet: Sheet
    header: int
    columns: dict[str, int]


def read_migration(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    if not (flows := _find(sheets, "flow", "period", *_GROUPS)):
        if near := _find(sheets, "flow", "period"):
            absent = [group for group in _GROUPS if group not in near.columns]
            note_near_miss(near.sheet, "ONS's long-term migration", f"it has no column {listed(absent)}")
        return {}
    records = [
        key | {"direction": row["flow"], "nationality": group, "estimate": row[group]}
        for key, row in _rows(flows)
        for group in _GROUPS
    ]
    rows = _transcribe(records, flows.sheet)
    rows["published"] = published = _published(sheets, rows["period_end"].max())
    if intervals := _find(sheets, "flow", "period", "estimate", "lower_bound", "upper_bound"):
        with dispensable(intervals.sheet.notes, intervals.sheet.place, "its intervals"):
            rows = _with_intervals(rows, intervals)
    if revisions := _find(sheets, "period", "publication"):
        with dispensable(revisions.sheet.notes, revisions.sheet.place, "its revisions"):
            earlier = _revisions(revisions)
            # The table of revisions repeats this publication's own figures.
            rows = pd.concat([rows, earlier[earlier["published"] != published]])
    _carry_caveats(sheets, [flows, *filter(None, [intervals])], published)
    tables = {"official_migration": rows}
    # Some of the sheets without the rest would give the wrong ages.
    with dispensable(sheets[0].notes, sheets[0].file, "its migrants' ages"):
        if ages := _ages(sheets, published):
            tables["official_migration_ages"] = transcribe(ages, sheets[0], OFFICIAL_MIGRATION_AGES)
    return tables


def _carry_caveats(sheets: list[Sheet], tables: list[_Table], published: pd.Timestamp) -> None:
    """The notes that these tables' titles cite, which qualify every figure in them. The report quotes them."""
    if not (notes := _find(sheets, "note_number", "note_text")):
        return
    titles = " ".join(line for table in tables for line in table.sheet.text_above(table.header))
    cited = set(re.findall(r"\d+", " ".join(_CITATION.findall(titles))))
    for _, row in notes.sheet.below(notes.header):
        number, text = (" ".join(cells.text(row[notes.columns[name]]).split()) for name in ("note_number", "note_text"))
        if text and (found := re.search(r"\d+", number)) and found[0] in cited:
            message = f"Note {found[0]} of {published:%B %Y}: {text}"
            notes.sheet.notes.append(Note("info", "caveat", notes.sheet.place, message))


def _ages(sheets: list[Sheet], published: pd.Timestamp) -> list[dict[str, object]]:
    """Tables 7a to 7d, which have a column for each sex and band. Their net rows follow from the others."""
    return [
        key
        | {"edition": table.sheet.file, "published": f"{published:%Y-%m}", "migrants": table.sheet.name}
        | {"direction": row["flow"], "sex": found[1], "age_from": found[2] or 0, "people": figure}
        for table in filter(None, (_find([sheet], "flow", "period") for sheet in sheets))
        for key, row in _rows(table)
        if not cells.slug(row["flow"]).startswith("net")
        for heading, figure in row.items()
        # A cell that is withheld is too small to change the ages of the whole.
        if (found := _AGE_BAND.fullmatch(heading)) and not cells.is_missing(figure)
    ]


def _transcribe(records: list[dict[str, object]], sheet: Sheet) -> pd.DataFrame:
    """Rows that do not say when they were published are dated by their period, until that is known."""
    if not records:
        raise InputError.at(sheet.place, "the table has no rows")
    dated = [{"edition": sheet.file, "published": record["period_end"]} | record for record in records]
    return transcribe(dated, sheet, OFFICIAL_MIGRATION)


def _published(sheets: list[Sheet], last_period: pd.Timestamp) -> pd.Timestamp:
    if day := publication_date(sheets):
        return pd.Timestamp(day.replace(day=1)).as_unit("s")
    month = last_period + pd.offsets.MonthBegin(_USUAL_LAG_IN_MONTHS)
    message = f"no cover says when it was published, so that is taken to be {month:%B %Y}"
    sheets[0].notes.append(Note("warning", "edition", sheets[0].file, message))
    return month


def _with_intervals(rows: pd.DataFrame, table: _Table) -> pd.DataFrame:
    records = [
        key
        | {"direction": row["flow"], "nationality": _GROUPS[0], "estimate": 0}
        | {"lower_95": row["lower_bound"], "upper_95": row["upper_bound"]}
        for key, row in _rows(table)
    ]
    key, bounds = ["period_end", "direction", "nationality"], ["lower_95", "upper_95"]
    found = _transcribe(records, table.sheet).drop_duplicates(key, keep="last")
    return rows.drop(columns=bounds).merge(found[key + bounds], "left", key)


def _revisions(table: _Table) -> pd.DataFrame:
    records = [
        key
        | {"published": row["publication"], "is_provisional": None}
        | {"direction": found[1], "nationality": found[2], "estimate": figure}
        for key, row in _rows(table)
        for heading, figure in row.items()
        if (found := _REVISED.fullmatch(heading)) and not cells.is_missing(figure)
    ]
    return _transcribe(records, table.sheet)


def _find(sheets: list[Sheet], *headings: str) -> _Table | None:
    """The first table that has these columns, in any order. One that splits its rows further is another table."""
    for sheet in sheets:
        for header, row in enumerate(sheet.rows[:HEADER_SEARCH_ROWS]):
            slugs = [cells.slug(cell) if isinstance(cell, str) else "" for cell in row]
            if set(headings) <= set(slugs) and not _BREAKDOWNS & set(slugs):
                return _Table(sheet, header, {slug: slugs.index(slug) for slug in slugs})
    return None


def _rows(table: _Table) -> Iterator[tuple[dict[str, object], dict[str, cells.Cell]]]:
    for line, row in table.sheet.below(table.header):
        if len(row) > 2 and any(map(cells.text, row[2:])):
            named = {slug: row[at] for slug, at in table.columns.items()}
            found = _PERIOD.fullmatch(cells.folded(cells.without_marks(named["period"])))
            period = (
                {"period_end": found[1], "is_provisional": "p" in found[2]}
                if found
                else {"period_end": named["period"], "is_provisional": None}
            )
            yield period | table.sheet.source(line), named


DOWNLOAD = Download(read_migration, ("official_migration", "official_migration_ages"))
