"""The Labour Force Survey's own variable names and codes."""

from collections.abc import Mapping
from dataclasses import replace

from popwarehouse.inputs.faults import Note
from popwarehouse.inputs.files.sheets import HEADER_SEARCH_ROWS, Sheet
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.cells import Cell

VARIABLES = {
    "person_id": ("casenop", "caseno"),
    "household_id": ("hserialp", "hserial"),
    "area_code": ("gor9d", "govtof2"),
    "country_of_birth": ("cryox7_eul_main",),
    "tenure": ("ten1",),
    "economic_activity": ("ilodefr",),
    "previous_weight": tuple(f"pwt{year:02}" for year in range(30, 2, -1)),
}
"""The variables that can fill each column, best first."""

_REGIONS = {code: f"E1200000{number}" for number, code in enumerate((1, 2, 4, 5, 6, 7, 8, 9, 10), start=1)}
_CODES: dict[str, Mapping[int, str]] = {
    "ilodefr": {1: "employed", 2: "unemployed", 3: "inactive", 4: ""},
    "sex": {1: "male", 2: "female"},
    "cryox7_eul_main": {1: "uk", 2: "eu", 3: "non_eu", 4: "non_eu", 5: "non_eu"},
    "ten1": {1: "owned", 2: "owned", 3: "owned", 4: "rented", 5: "rented", 6: "rented"},
    "govtof2": _REGIONS | {11: "W92000004", 12: "S92000003", 13: "N92000002"},
}
_COUNTRIES = {"W99999999": "W92000004", "S99999999": "S92000003", "N99999999": "N92000002"}
_MISSING = {"-8", "-9", "-8.0", "-9.0", "no answer", "does not apply", "under 16"}
_IDENTIFIERS = {"person_id", "household_id", *VARIABLES["person_id"], *VARIABLES["household_id"]}


def recode(sheet: Sheet) -> Sheet:
    """The sheet with labels for the survey's codes, blanks for -8 and -9, and one variable for each column."""
    slugs = [[cells.slug(cell) for cell in row] for row in sheet.rows[:HEADER_SEARCH_ROWS]]
    header = next((at for at, row in enumerate(slugs) if "age" in row), None)
    if header is None:
        return sheet
    names, headings, notes = slugs[header], list(sheet.rows[header]), list(sheet.notes)
    for column, variables in VARIABLES.items():
        present = [name for name in (column, *variables) if name in names]
        for spare in present[1:]:
            headings[names.index(spare)] = f"{spare} unused"
            notes.append(Note("info", "survey variable", sheet.place, f"{present[0]} is used, not {spare}"))
    # Other publishers number the sexes the other way round, and a file's own labels say more than its layout.
    has_coded_sex = "ilodefr" in names and not any(cells.slug(heading) == "sex" for heading in sheet.value_labels)
    codes = {name: known for name, known in _CODES.items() if name != "sex" or has_coded_sex}
    spelt = {
        name: {f"{code}{end}": label for code, label in codes[name].items() for end in ("", ".0")} for name in codes
    }

    def translate(name: str, cell: Cell) -> Cell:
        if name in _IDENTIFIERS:
            return cell
        plain = cells.text(cell)
        if plain.lower() in _MISSING:
            return ""
        return spelt.get(name, _COUNTRIES if name == "gor9d" else {}).get(plain, cell)

    body = [
        row if row == sheet.rows[header] else [*map(translate, names, row), *row[len(names) :]]
        for row in sheet.rows[header + 1 :]
    ]
    return replace(sheet, rows=[*sheet.rows[:header], headings, *body], notes=notes)
