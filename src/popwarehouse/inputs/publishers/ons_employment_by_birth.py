"""ONS's table EMP06: employment by country of birth and by nationality, from the Labour Force Survey."""

import re

import pandas as pd

from popwarehouse.inputs.declared.labour import EMPLOYMENT_BY_BIRTH
from popwarehouse.inputs.faults import InputError, Note
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.publishers.common.download import Download, dispensable, transcribe
from popwarehouse.inputs.publishers.common.units import people_per_unit
from popwarehouse.inputs.values import cells

# ONS's identifiers of the series, which outlast changes to their headings.
_BORN = {"JF6F": "uk", "EQ4Q": "eu", "EQ4S": "non_eu"}
_NATIONALS = {"JF6H": "uk", "EQ4U": "eu", "EQ4W": "non_eu"}
_QUARTER = re.compile(r"[a-z]{3} ?- ?[a-z]{3} \d{4}")


def read_employment_by_birth(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    if not (born := _levels_by(sheets, "country of birth")):
        return {}
    rows, key = _employed(born, _BORN), list(EMPLOYMENT_BY_BIRTH.key)
    if nationals := _levels_by(sheets, "nationality"):
        with dispensable(nationals.notes, nationals.place, "its figures by nationality"):
            found = _employed(nationals, _NATIONALS).drop_duplicates(key)
            rows["employed_nationals"] = rows[key].merge(found, "left", key)["employed"].to_numpy()
            nationals.notes.append(Note("info", "part used", nationals.place, "is read as employed_nationals"))
    return {"employment_by_birth": rows}


def _levels_by(sheets: list[Sheet], group: str) -> Sheet | None:
    title = f"emp06.*employment levels by {group}"
    return next((sheet for sheet in sheets if re.search(title, " ".join(sheet.text_above(4)))), None)


def _employed(sheet: Sheet, groups: dict[str, str]) -> pd.DataFrame:
    top = [[cells.text(cell) for cell in row] for row in sheet.rows[:HEADER_SEARCH_ROWS]]
    records: list[dict[str, object]] = [
        {"period_end": quarter[0], "country_of_birth": group}
        | {"employed": row[codes.index(series)], "employed_heading": series}
        | sheet.source(line)
        for header, codes in enumerate(top)
        if set(groups) <= set(codes)
        for line, row in sheet.below(header)
        if row and (quarter := _QUARTER.match(cells.folded(row[0])))
        for series, group in groups.items()
        if not cells.is_missing(row[codes.index(series)])
    ]
    if not records:
        raise InputError.at(sheet.place, f"expected quarters under the series {', '.join(groups)}")
    rows = transcribe(records, sheet, EMPLOYMENT_BY_BIRTH)
    return rows.assign(employed=rows["employed"] * people_per_unit(rows["employed"].max(), sheet))


DOWNLOAD = Download(read_employment_by_birth, ("employment_by_birth",), is_whole=True)
