"""England and Wales in ONS's long series of population estimates: single ages from 1961, and young children from 1911."""

import re
from collections.abc import Iterator

import pandas as pd

from popwarehouse.inputs.declared.census import POPULATION_HISTORY
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download, transcribe
from popwarehouse.inputs.values import cells

_TITLE = re.compile(
    r"population estimates for england and wales,? by sex and (single year of|quinary) age, mid-\d{4} to"
)
_BLOCK = re.compile(r"all (person|male|female)s \((units|thousands)\)")


def read_population_history(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    records = [
        record
        for sheet in sheets
        if (title := _TITLE.search(" ".join(sheet.text_above(4))))
        for record in _records(sheet, has_bands=title[1] == "quinary")
    ]
    if not records:
        return {}
    rows = transcribe(records, Sheet(sheets[0].file, [], []), POPULATION_HISTORY)
    return {"population_history": rows.assign(population=rows["population"] * rows.pop("unit").astype(float))}


def _records(sheet: Sheet, has_bands: bool) -> Iterator[dict[str, object]]:
    """Persons, males and females are stacked, and each block states its unit."""
    years: dict[int, str] = {}
    block = None
    for line, row in zip(sheet.lines, sheet.rows, strict=True):
        label = cells.folded(row[0]) if row else ""
        if label == "age":
            years = {at: year for at, year in enumerate(map(cells.text, row)) if at and year}
        block = _BLOCK.fullmatch(label) or block
        if block and block[1] != "person" and re.fullmatch("0-4" if has_bands else r"\d+\+?", label):
            key = {"sex": block[1], "age": 0 if has_bands else label, "age_to": 4 if has_bands else None}
            place = {"unit": 1000 if block[2] == "thousands" else 1, "source_file": sheet.place, "source_line": line}
            for at, year in years.items():
                if not cells.is_missing(row[at]):
                    yield {"year": year, "population": row[at], "population_heading": year, **key, **place}
    if not (years and block):
        raise InputError.at(sheet.place, "expected a row of years, and blocks headed as in ALL MALES (units)")


DOWNLOAD = Download(read_population_history, ("population_history",), is_whole=True)
