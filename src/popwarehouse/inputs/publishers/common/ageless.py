"""Areas for which a workbook gives no ages. What contains them must still be whole."""

from dataclasses import replace

from popwarehouse.inputs.faults import Note, listed
from popwarehouse.inputs.publishers.common.edition import Edition
from popwarehouse.inputs.publishers.common.wide import AreaRow, AreaSheet, age_columns
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import above, ancestors


def without_ageless_areas(edition: Edition, tables: list[AreaSheet]) -> list[AreaSheet]:
    """Take them out of the edition and its sheets. Beside areas that do have ages, they become one remainder."""
    blank = {
        row.code
        for table in tables
        for positions in [age_columns(table).values()]
        for row in table.rows
        if all(cells.is_missing(row.cell(at)) for at in positions)
    }
    parents, ageless = dict(edition.parents), [code for code in edition.lowest if code in blank]
    if not blank or len(blank) == len(edition.names):
        return tables
    holders = {code: next((area for area in ancestors(code, parents) if area not in blank), None) for code in ageless}
    # An area with no ages of its own stays as a parent, unless that would leave it short.
    dropped = blank & {*ageless, *above(ageless, parents)}
    edition.parents = {
        code: next((area for area in ancestors(code, parents) if area not in dropped), None)
        for code in parents
        if code not in dropped
    }
    # The narrowest goes first, as its remainder is a part of any that is wider.
    for holder in sorted(dict.fromkeys(holders.values()), key=lambda code: -len(ancestors(str(code), parents))):
        codes = [code for code in ageless if holders[code] == holder]
        parts = [
            code for code in edition.lowest if code in edition.parents and holder in ancestors(code, edition.parents)
        ]
        names = listed([edition.names[code] for code in codes])
        if holder is None:
            outcome = "they, and the areas that contain them, get no estimates from it"
        elif not parts:
            outcome = f"{edition.names[holder]} is read as a whole"
        else:
            outcome = f"they are read as one area: what is left of {edition.names[holder]}"
            code = ", ".join(codes)
            edition.names[code], edition.parents[code] = names, holder
            edition.remainders.add(code)
            tables = [replace(table, rows=[*table.rows, _remainder(table, code, holder, parts)]) for table in tables]
        edition.notes.append(Note("warning", "no ages", edition.file, f"gives no ages for {names}, so {outcome}"))
    edition.names = {code: name for code, name in edition.names.items() if code in edition.parents}
    # A remainder of one area keeps that area's code, and its own row has no name.
    return [
        replace(table, rows=[row for row in table.rows if row.code not in blank or not row.name]) for table in tables
    ]


def _remainder(table: AreaSheet, code: str, holder: str, parts: list[str]) -> AreaRow:
    whole = next(row for row in table.rows if row.code == holder)
    others = {row.code: row for row in table.rows if row.code in parts}.values()
    figures: list[cells.Cell] = [None] * len(table.headings)
    for at in age_columns(table).values():
        try:
            figures[at] = cells.number(whole.cell(at)) - sum(cells.number(row.cell(at)) for row in others)
        except ValueError:
            # The cell that cannot be read is reported on its own line.
            figures[at] = 0
    return AreaRow(code, "", whole.line, figures)
