"""The tables of deaths by single year of age in ONS's deaths registered in England and Wales."""

import re
from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.declared.census import DEATHS_BY_AGE
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.values import cells

_TITLE = re.compile(r"\b(female|male) death registrations\d* by single year of age.*england and wales")


def read_deaths_by_age(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    records = [
        record
        for sheet in sheets
        if (title := _TITLE.search(" ".join(sheet.text_above(5))))
        for record in _records(sheet, title[1])
    ]
    return {"deaths_by_age": transcribe(records, Sheet(sheets[0].file, [], []), DEATHS_BY_AGE)} if records else {}


def _records(sheet: Sheet, sex: str) -> Iterator[dict[str, object]]:
    starts = [cells.slug(row[0]) if row else "" for row in sheet.rows[:HEADER_SEARCH_ROWS]]
    if "age" not in starts:
        raise InputError.at(sheet.place, "expected a row of years that starts with Age")
    header = starts.index("age")
    years = {at: year for at, year in enumerate(map(cells.text, sheet.rows[header])) if at and year}
    for line, row in sheet.below(header):
        if row and re.fullmatch(r"\d+\+?", cells.text(row[0])):
            for at, year in years.items():
                place = {"deaths_heading": year, "source_file": sheet.place, "source_line": line}
                yield {"year": year, "sex": sex, "age": row[0], "deaths": row[at], **place}


def _publication(sheet: Sheet) -> str | None:
    return "deaths by age" if _TITLE.search(" ".join(sheet.text_above(5))) else None


DOWNLOAD = Download(read_deaths_by_age, ("deaths_by_age",), is_whole=True, publication_of=_publication)
