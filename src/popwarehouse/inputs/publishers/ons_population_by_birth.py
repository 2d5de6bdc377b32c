"""Table 1.1 of ONS's population of the UK by country of birth and nationality, from the Annual Population Survey."""

import re
from collections.abc import Sequence

import pandas as pd

from popwarehouse.inputs.declared.labour import POPULATION_BY_BIRTH
from popwarehouse.inputs.faults import InputError, Note, listed
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.publishers.common.nesting import REGIONS
from popwarehouse.inputs.publishers.common.units import people_per_unit
from popwarehouse.inputs.values import cells

_TITLE = re.compile(r"table 1\.1\b.*population in the united kingdom.*by country of birth")
_YEAR = re.compile(r"[a-z]+ (?:\d{4} )?to ([a-z]+ \d{4})")
_GROUPS = {"united_kingdom": "uk", "european_union": "eu", "non_european_union": "non_eu"}
_ERRORS_IN_AN_INTERVAL = 1.96


def read_population_by_birth(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    """The twelve regions, under the last month of the survey's year. Smaller areas have suppressed cells."""
    for sheet in sheets:
        if _TITLE.search(" ".join(sheet.text_above(4))):
            rows = transcribe(_records(sheet), sheet, POPULATION_BY_BIRTH)
            unit = people_per_unit(rows["population"].sum(), sheet)
            errors = rows["standard_error"] * unit / _ERRORS_IN_AN_INTERVAL
            if errors.isna().any():
                message = "not every region has a confidence interval, so the intervals leave out the sampling error"
                sheet.notes.append(Note("warning", "part not used", sheet.place, message))
                errors[:] = float("nan")
            return {"population_by_birth": rows.assign(population=rows["population"] * unit, standard_error=errors)}
    return {}


def _records(sheet: Sheet) -> list[dict[str, object]]:
    top = [[cells.slug(cell).rstrip("0123456789_") for cell in row] for row in sheet.rows[:HEADER_SEARCH_ROWS]]
    header = next((at for at, row in enumerate(top) if set(_GROUPS) <= set(row)), None)
    year = _YEAR.search(" ".join(sheet.text_above(header or 0)))
    if header is None or not year:
        problem = (
            "expected the year in the title, and the headings United Kingdom, European Union and Non-European Union"
        )
        raise InputError.at(sheet.place, problem)
    regions = [(line, row) for line, row in sheet.below(header) if row and cells.text(row[0]) in REGIONS.values()]
    if absent := sorted(set(REGIONS.values()) - {cells.text(row[0]) for _, row in regions}):
        raise InputError.at(sheet.place, f"expected all twelve regions, but found no row for {listed(absent)}")
    intervals = {at for row in top[header:] for at, slug in enumerate(row) if slug == "ci"}

    def interval(row: Sequence[cells.Cell], at: int) -> cells.Cell:
        is_given = at in intervals and at < len(row) and re.fullmatch(r"[\d,.]+", cells.text(row[at]))
        return row[at] if is_given else None

    # A group's heading stands above its own estimate, which comes before its interval and its parts.
    return [
        {"period_end": year[1], "area_code": row[0], "country_of_birth": group}
        | {"population": row[top[header].index(heading)], "population_heading": heading}
        | {"standard_error": interval(row, top[header].index(heading) + 1)}
        | sheet.source(line)
        for line, row in regions
        for heading, group in _GROUPS.items()
    ]


DOWNLOAD = Download(read_population_by_birth, ("population_by_birth",), is_whole=True)
