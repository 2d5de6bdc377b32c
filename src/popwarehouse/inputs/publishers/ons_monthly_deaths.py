"""ONS's deaths registered by month and area of usual residence: areas down the side, and months across the top.

Before 2015 its areas have names and no codes. Since 2021 its months have no year, which stands in the title.
"""

import re
from collections.abc import Sequence
from contextlib import suppress

import pandas as pd

from popwarehouse.inputs.declared.timely import MONTHLY_EVENTS
from popwarehouse.inputs.faults import Note, listed
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download, dispensable, note_near_miss, transcribe
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE

_HEADER_ROWS = 20
_NAME = "ONS's monthly deaths by area"
_AREA_HEADING = re.compile("area|code|geograph|authorit")
# Other tables of deaths have the same shape, and would pass for all deaths.
_OTHER_FIGURES = re.compile(
    r"\b(rates?|average|excess|expected|covid|due to|involving|causes?|infants?|(fe)?males?|aged|care homes?|cumulative)\b"
)
_AUTHORITY, _NATION = re.compile(r"(E0[6-9]|W06)\d{6}"), "K04000001"


def read_monthly_deaths(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    tables = [(sheet, *found) for sheet in sheets if (found := _find_months(sheet))]
    years = []
    for sheet, header, months in tables:
        with dispensable(sheet.notes, sheet.place, "its monthly deaths"):
            if records := _records(sheet, header, months):
                # Each year has its own codes, so each sheet is an edition.
                edition = sheet.place if len(tables) > 1 else sheet.file
                years.append(transcribe([{"edition": edition} | each for each in records], sheet, MONTHLY_EVENTS))
    return {"monthly_events": pd.concat(years)} if years else {}


def _find_months(sheet: Sheet) -> tuple[int, dict[int, str]] | None:
    """The header's row, and the month at each position."""
    for header, headings in enumerate(sheet.rows[:_HEADER_ROWS]):
        if not any(isinstance(cell, str) and _AREA_HEADING.search(cell.lower()) for cell in headings[:4]):
            continue
        if not (named := _months(headings, "2000")) or min(named) == 0:
            continue
        titles = sheet.text_above(header)
        title = next((line for line in titles if "death" in line), "")
        years = set(re.findall(r"\b(?:19|20)\d\d\b", title) or re.findall(r"\b(?:19|20)\d\d\b", sheet.place))
        months = _months(headings, years.pop() if len(years) == 1 else "")
        if "regist" not in " ".join(titles) or not title:
            note_near_miss(sheet, _NAME, "no title says that these are deaths registered")
        elif other := _OTHER_FIGURES.search(title):
            note_near_miss(sheet, _NAME, f'its title says "{other[0]}", and only counts of all deaths can be used')
        elif months.keys() != named.keys():
            note_near_miss(sheet, _NAME, "neither its months nor its title give the year")
        else:
            return header, months
    return None


def _months(headings: Sequence[cells.Cell], year: str) -> dict[int, str]:
    months = {}
    for at, heading in enumerate(headings):
        if not cells.is_number(heading):
            # A footnote's digit may be stuck to the year, as in Jan-203.
            plain = re.sub(r"^([a-z]+-\d\d)\d$", r"\1", cells.folded(cells.without_marks(heading)))
            with suppress(ValueError):
                months[at] = cells.month(f"{plain} {year}" if plain in cells.MONTHS else plain).isoformat()
    return months


def _records(sheet: Sheet, header: int, months: dict[int, str]) -> list[dict[str, object]]:
    areas: dict[tuple[str, str], tuple[int, dict[int, cells.Cell]]] = {}
    for line, row in sheet.below(header):
        labels = list(filter(None, map(cells.text, row[: min(months)])))
        # In the older tables a dash is nil.
        figures = {at: 0 if cells.folded(row[at]) == "-" else row[at] for at in months if at < len(row)}
        if labels and any(cells.is_number(row[at]) for at in figures):
            code = ", ".join(OFFICIAL_CODE.findall(" ".join(labels)))
            name = re.sub(r"[\d, ]+$", "", str(cells.without_marks(labels[-1])))
            # The older tables misspell one name.
            name = name.replace("Cynon, Taff", "Cynon Taf")
            areas[code, code if OFFICIAL_CODE.search(labels[-1]) else name] = line, figures
    shared = {"flow": "deaths", "counted_by": "registration", "source_file": sheet.place}
    shared |= {"is_provisional": str("provisional" in " ".join(sheet.text_above(header)))}
    records, gaps = [], []
    for at, month in months.items():
        given = {area: figures.get(at) for area, (_, figures) in areas.items() if not cells.is_missing(figures.get(at))}
        # Months still to come are blank throughout.
        if not given:
            continue
        are_blanks_nil = len(given) < len(areas) and _accounts_for_everyone(given)
        for (code, name), (line, _) in areas.items():
            if (code, name) in given or (are_blanks_nil and _AUTHORITY.match(code)):
                figure = {"people": given.get((code, name), 0), "people_heading": cells.text(sheet.rows[header][at])}
                key = {"month": month, "area_code": code, "area_name": name}
                records.append(shared | key | figure | {"source_line": line})
            else:
                gaps.append(f"{name} in {month[:7]}")
    if gaps:
        sheet.notes.append(Note("warning", "part not used", sheet.place, f"has no figure for {listed(gaps)}"))
    return records


def _accounts_for_everyone(deaths: dict[tuple[str, str], cells.Cell]) -> bool:
    """Whether the authorities that have a figure add up to England and Wales."""
    with suppress(ValueError):
        whole = [cells.number(figure) for (code, _), figure in deaths.items() if code == _NATION]
        return whole == [sum(cells.number(figure) for (code, _), figure in deaths.items() if _AUTHORITY.match(code))]
    return False


DOWNLOAD = Download(read_monthly_deaths, ("monthly_events",), r"deaths,? (registered )?by area")
