"""HMRC's workbooks of payrolled employees (people) and payrolled employments (jobs), by region and nationality."""

import re
from collections.abc import Iterator, Mapping

import pandas as pd

from popwarehouse.inputs.declared.labour import RTI_EMPLOYEES
from popwarehouse.inputs.faults import InputError, listed
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.publishers.common.nesting import REGIONS
from popwarehouse.inputs.values import cells

_JOBS_TITLE = re.compile(r"payrolled employments in (?:the )?(.+?) by industry")
_JOBS_HEADING = re.compile(r"total_(uk|eu|non_eu)_nationals_employment_counts")

Columns = Mapping[int, tuple[str, str]]
"""The area and nationality at each position."""


def read_payrolls(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    """The twelve regions' counts, not seasonally adjusted. The UK and England are their sums, and are left out."""
    records = [record for sheet in sheets for record in _records(sheet)]
    if not records:
        return {}
    file = sheets[0].file
    rows = transcribe(records, Sheet(file, [], []), RTI_EMPLOYEES)
    if absent := sorted(set(REGIONS.values()) - set(rows["area_code"])):
        raise InputError.at(file, f"expected all twelve regions, but found no figures for {listed(absent)}")
    return {"rti_employees": rows}


def _records(sheet: Sheet) -> Iterator[dict[str, object]]:
    starts = [cells.slug(row[0]) if row else "" for row in sheet.rows[:HEADER_SEARCH_ROWS]]
    if "date" not in starts:
        return
    header = starts.index("date")
    titles = " ".join(sheet.text_above(header))
    if found := _JOBS_TITLE.search(titles):
        columns, counts = _job_columns(sheet, header, cells.slug(found[1])), "jobs"
    elif "payrolled employees" in titles and re.search(r"(non-|not )seasonally adjusted", titles):
        columns, counts = _people_columns(sheet, header), "people"
    else:
        return
    for line, row in sheet.below(header):
        if any(cells.text(row[at]) for at in columns):
            # One sheet as published has the mark for confidential in place of every c, as in O[c]tober.
            month = row[0].replace("[c]", "c") if isinstance(row[0], str) else row[0]
            for at, (area, nationality) in columns.items():
                key = {"month": month, "area_code": area, "nationality": nationality, "counts": counts}
                figure = {"employees": row[at], "employees_heading": cells.text(sheet.rows[header][at])}
                yield key | figure | sheet.source(line)


def _job_columns(sheet: Sheet, header: int, region: str) -> Columns:
    headings = [_JOBS_HEADING.fullmatch(cells.slug(heading)) for heading in sheet.rows[header]]
    return {at: (REGIONS[region], found[1]) for at, found in enumerate(headings) if found and region in REGIONS}


def _people_columns(sheet: Sheet, header: int) -> Columns:
    """A region's name stands above the first of its columns."""
    columns, region = {}, ""
    for at, (above, heading) in enumerate(zip(sheet.rows[header - 1], sheet.rows[header], strict=True)):
        region = cells.slug(above) or region
        if region in REGIONS and cells.slug(heading) in ("uk", "eu", "non_eu"):
            columns[at] = (REGIONS[region], cells.slug(heading))
    return columns


def _publication(sheet: Sheet) -> str | None:
    """Jobs have a sheet for each region."""
    return "payrolled employments" if _JOBS_TITLE.search(" ".join(sheet.text_above(5))) else None


DOWNLOAD = Download(read_payrolls, ("rti_employees",), is_whole=True, publication_of=_publication)
