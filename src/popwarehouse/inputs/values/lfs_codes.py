"""The Labour Force Survey's own file names, variable names and codes."""

import re
from collections.abc import Mapping
from contextlib import suppress

import pandas as pd

from popwarehouse.inputs.faults import Note
from popwarehouse.inputs.files.layout import RawTable
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.cells import Cell

_YEARS = range(40, 2, -1)
VARIABLES = {
    "person_id": ("casenop", "caseno"),
    "household_id": ("hserialp", "hserial"),
    "area_code": ("gor9d", "govtof2"),
    "age": ("ageeulr",),
    "country_of_birth": ("cryox7_eul_main", "cryox7"),
    "tenure": ("ten1",),
    "economic_activity": ("ilodefr",),
    # A teaching file's second weight ends in R.
    "previous_weight": tuple(name.format(year) for year in _YEARS for name in ("pwt{:02}", "pwta{:02}", "pwt{:02}r")),
}
"""The variables that can fill each column, best first."""
NAMES = (*(name for names in VARIABLES.values() for name in names), "refwky", "refwkm")
MISSING_CODES = frozenset({"-6", "-8", "-9", "-6.0", "-8.0", "-9.0"})
NO_ANSWER = MISSING_CODES | {"no answer", "does not apply"}
IDENTIFIERS = ("person_id", "household_id")

_REGIONS = {code: f"E1200000{number}" for number, code in enumerate((1, 2, 4, 5, 6, 7, 8, 9, 10), start=1)}
# ISO's numbers, with the survey's own for Spain, Czechoslovakia and Cyprus, whose non-EU part is 902.
_EU = (40, 56, 100, 191, 196, 203, 208, 233, 246, 248, 250, 276, 292, 300, 348, 372, 380, 428, 440, 442, 470, 528)
_MORE_EU = (616, 620, 642, 703, 705, 724, 752, 901, 903, 911, 912, 913, 971)
# ONS counts Guernsey, Jersey, the Isle of Man and "Channel Islands" with the UK.
_UK = (*range(921, 927), 831, 832, 833, 931)
_CODES: dict[str, Mapping[int, str]] = {
    "ilodefr": {1: "employed", 2: "unemployed", 3: "inactive", 4: ""},
    "sex": {1: "male", 2: "female"},
    "ageeulr": {code: f"{10 + 5 * code}-{14 + 5 * code}" for code in range(1, 12)} | {12: "70+"},
    "cryox7_eul_main": {1: "uk", 2: "eu", 3: "non_eu", 4: "non_eu", 5: "non_eu"},
    "cryox7": dict.fromkeys(range(4, 990), "non_eu")
    | dict.fromkeys((*_EU, *_MORE_EU), "eu")
    | dict.fromkeys(_UK, "uk")
    | dict.fromkeys(range(990, 1000), ""),
    "ten1": {1: "owned", 2: "owned", 3: "owned", 4: "rented", 5: "rented", 6: "rented"},
    "govtof2": _REGIONS | {11: "W92000004", 12: "S92000003", 13: "N92000002"},
}
_COUNTRIES = {"W99999999": "W92000004", "S99999999": "S92000003", "N99999999": "N92000002"}
_LABELLED = ("sex", "country_of_birth", "tenure", "economic_activity")
_LAST_MONTHS = {"jm": 3, "aj": 6, "js": 9, "od": 12, "jd": 12}
_OLDEST_BAND, _OLDEST_AGE = 85, 99


def is_survey_file(stem: str) -> bool:
    """Whether this is the UK Data Service's name for a file of people, from the quarterly or the annual survey."""
    return bool(re.match(r"(lfsp|apsp|qlfs)_?([a-z]{2}\d\d|[ajo]\d\d[mjs]\d\d)(?!\d)", cells.slug(stem)))


def period_in_name(stem: str) -> str | None:
    """The last month of the calendar quarter or the year that such a name stands for."""
    name = cells.slug(stem)
    if found := re.match(r"(?:lfsp|apsp|qlfs)_?(jm|aj|js|od|jd)(\d\d)(?!\d)", name):
        month = _LAST_MONTHS[found[1]]
    elif found := re.match(r"apsp_?[ajo]\d\d([mjs])(\d\d)", name):
        month = {"m": 3, "j": 6, "s": 9}[found[1]]
    else:
        return None
    return f"{cells.month(f'jan {found[2]}').year}-{month:02}"


def is_coded(raw: RawTable) -> bool:
    """Whether the file follows the survey's conventions."""
    return any(name in raw.cells for name in ("ilodefr", *VARIABLES["previous_weight"]))


def decoded(raw: RawTable) -> tuple[pd.DataFrame, list[Note]]:
    """The cells with labels for codes, blanks for no answer, and each column from its period's best variable."""
    source, notes = raw.cells, []
    rows = source.copy()
    periods = source["period_end"].map(cells.text) if "period_end" in source else pd.Series("", source.index)
    for column in (*VARIABLES, "sex", "design_weight"):
        present = [name for name in (column, *VARIABLES.get(column, ())) if name in source]
        if not present:
            continue
        chosen, used = pd.Series("", source.index, dtype=object), []
        for name in present:
            values = _translated(raw, name, column)
            if column in IDENTIFIERS and values.map(_is_rounded).any():
                message = f"{name} is not used, because a spreadsheet has rounded it, as in 1.2E+14"
                notes.append(Note("warning", "survey variable", raw.file, message))
                continue
            is_open = ~(chosen != "").groupby(periods).transform("any")
            if (is_open & (values != "")).any():
                chosen = chosen.mask(is_open, values)
                used.append(name)
        rows[column] = chosen
        notes += [
            Note("info", "survey variable", raw.file, f"{used[0]} is used, not {spare}")
            for spare in present
            if used and spare not in used
        ]
    if {"refwky", "refwkm"} <= set(source):
        months = source["refwky"].map(cells.identifier) + "-" + source["refwkm"].map(cells.identifier)
        rows["reference_month"] = months.where(months.str.fullmatch(r"(19|20)\d\d-(0?[1-9]|1[0-2])"), "")
    return rows, notes


def age_limits(cell: Cell) -> tuple[Cell, Cell]:
    """A respondent's lowest and highest possible age. The second is blank unless the cell is a band."""
    if band := cells.age_band(cell):
        return band
    with suppress(ValueError):
        if cells.is_open_ended(cell) and cells.age(cell) < _OLDEST_BAND:
            return cell, _OLDEST_AGE
    return cell, ""


def _is_rounded(cell: Cell) -> bool:
    return isinstance(cell, str) and "+" in cell and bool(re.fullmatch(r"\d([.,]\d{1,5})?[eE]\+\d\d", cell))


def _translated(raw: RawTable, name: str, column: str) -> pd.Series:
    labels = raw.value_labels.get(name, {})
    # Other publishers number the sexes the other way round, and a file's own labels say more than its layout.
    codes = {} if name == "sex" and (labels or not is_coded(raw)) else _CODES.get(name, {})
    known = _COUNTRIES if name == "gor9d" else {str(code): label for code, label in codes.items()}

    def translate(cell: Cell) -> Cell:
        plain = cells.identifier(cell)
        if column in IDENTIFIERS:
            return cell if plain else ""
        if column == "age" and cells.age_band(labels.get(cell)):
            return labels[cell]
        if plain in known:
            return known[plain]
        label = labels.get(cell, cell) if column in _LABELLED else cell
        is_blank = plain in MISSING_CODES or cells.folded(label) in NO_ANSWER or not plain
        return "" if is_blank or (column == "economic_activity" and cells.folded(label) == "under 16") else label

    return pd.Series([translate(cell) for cell in raw.cells[name]], raw.cells.index, dtype=object)
