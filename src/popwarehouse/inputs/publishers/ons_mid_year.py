"""A mid-year estimates workbook. Sheets are known by their headings, as their names and order vary."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import pandas as pd

from popwarehouse.inputs.declared.editions import EDITION_INTERVALS
from popwarehouse.inputs.declared.headings import YEARLY_HEADING
from popwarehouse.inputs.declared.population import MID_YEAR_ESTIMATES, MID_YEAR_TOTALS
from popwarehouse.inputs.faults import Fault, InputError, Note, listed, refuse
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common import components, series
from popwarehouse.inputs.publishers.common.ageless import without_ageless_areas
from popwarehouse.inputs.publishers.common.download import dispensable, note_near_miss, publication_date
from popwarehouse.inputs.publishers.common.edition import ROUNDING_ALLOWANCE, Edition, editions_from
from popwarehouse.inputs.publishers.common.nesting import nest
from popwarehouse.inputs.publishers.common.wide import AreaSheet, Slice, age_columns, area_sheet, lengthen
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import ancestors

_SEX_WORDS = {"female": ("female", "females", "f"), "male": ("male", "males", "m"), "persons": ("persons", "all", "p")}
_REFERENCE_YEAR = re.compile(r"(?:mid[ _-]*|30(?:th)? june )((?:19|20)\d\d)")
# Of its three kinds of interval, ONS recommends this one.
_INTERVAL_HEADINGS = {
    "population": re.compile(r"(\d{4})_mid_year_estimate"),
    "lower_95": re.compile(r"(\d{4})_bias_adjusted_95_.*lower_bound"),
    "upper_95": re.compile(r"(\d{4})_bias_adjusted_95_.*upper_bound"),
}


def read_edition(sheets: list[Sheet]) -> Edition | None:
    """The file's mid-year figures, or None if it is not such a publication."""
    tables = [table for sheet in sheets if (table := area_sheet(sheet))]
    age_tables = [table for table in tables if age_columns(table)]
    component_tables = [table for table in tables if components.holds_one_year_of_components(table)]
    if sheets and sheets[0].delimiter and (absent := _absent_sheets(sheets, tables)):
        for sheet in sheets:
            note_near_miss(sheet, "a sheet of the mid-year estimates", absent)
        return None
    if not age_tables and (series.sheets_of_ages(tables) or any(map(components.is_series, tables))):
        edition = series.read_time_series(tables)
    elif age_tables or any(components.total_columns(table) for table in component_tables):
        first = age_tables[0] if age_tables else components.without_blank_parts(component_tables[0])
        edition = Edition(
            sheets[0].file, {row.code: row.name for row in first.rows}, nest([row.code for row in first.rows])
        )
        if first.uncoded:
            message = f"rows with no official code are not read, but count in their parents: {listed(first.uncoded)}"
            edition.notes.append(Note("warning", "unused rows", edition.file, message))
        _read_figures(edition, sheets, without_ageless_areas(edition, age_tables), component_tables)
        _read_earlier_totals(edition, tables)
        with dispensable(edition.notes, edition.file, "its intervals"):
            _read_intervals(edition, tables)
        series.add_earlier_ages(edition, tables)
    elif any(re.match(r"mye ?2", cells.folded(sheet.name)) for sheet in sheets):
        problem = "looks like a mid-year workbook, but no sheet has area codes and single years of age as headings"
        raise InputError.at(sheets[0].file, problem)
    else:
        return None
    edition.published = publication_date(sheets)
    return edition


def _publication(sheet: Sheet) -> tuple[int, str] | None:
    """The year and the widest area, which all the sheets of one workbook share."""
    table = area_sheet(sheet)
    if table is None or components.is_series(table) or series.sheets_of_ages([table]):
        return None
    with suppress(InputError):
        if years := [_year(table, [sheet])] if age_columns(table) else list(components.total_columns(table)):
            return max(years), table.rows[0].code
    return None


def _absent_sheets(sheets: list[Sheet], tables: list[AreaSheet]) -> str | None:
    """What sheets that were saved one by one still need."""
    if by_age := [table for table in tables if age_columns(table)]:
        try:
            found = {_sex(table) for table in by_age if _year(table, sheets)}
        except InputError as error:
            return error.faults[0].problem.replace("expected", "it needs", 1)
        absent = [f"{sex}s" for sex in ("female", "male") if sex not in found]
        return f"the sheet of {listed(absent, last='and that of')} must be saved beside it" if absent else None
    if any(map(_publication, sheets)) and not any(map(components.holds_one_year_of_components, tables)):
        return "it needs the same edition's sheets of females and males by age beside it"
    return None


def _read_figures(edition: Edition, sheets: list[Sheet], by_age: list[AreaSheet], changes: list[AreaSheet]) -> None:
    findings: list[Fault | Note] = []
    frames: dict[tuple[int, str], pd.DataFrame] = {}
    for table in by_age:
        try:
            year, sex = _year(table, sheets), _sex(table)
            if (year, sex) in frames:
                raise InputError.at(table.sheet.place, f"an earlier sheet also holds {sex} in mid-{year}")
            frames[year, sex] = _read_ages(table, year, sex)
            findings += _check_sums(table, frames[year, sex], edition)
            if sex == "persons":
                findings.append(Note("info", "edition", table.sheet.place, "used to check the sum of the sexes"))
        except InputError as error:
            findings += error.faults
    if not any(isinstance(finding, Fault) for finding in findings):
        findings += _check_sexes(frames, edition.file)
    if sexes := [frame for (_, sex), frame in frames.items() if sex != "persons"]:
        edition.set_ages(pd.concat(sexes, ignore_index=True))

    for table in changes:
        with dispensable(edition.notes, table.sheet.place, "its components of change"):
            _add_components(edition, table)
    refuse(findings)
    edition.notes += [finding for finding in findings if isinstance(finding, Note)]


def _add_components(edition: Edition, table: AreaSheet) -> None:
    outcome = components.read_one_year(table, set(edition.lowest))
    if isinstance(outcome, Note):
        edition.notes.append(outcome)
        return
    year_of_change, totals, notes = outcome
    edition.notes += notes
    if absent := sorted(set(edition.lowest) - {row.code for row in table.rows}):
        message = f"has no row for {listed(absent)}"
        edition.notes.append(Note("warning", "components", table.sheet.place, message, area_codes=tuple(absent)))
    edition.components = pd.concat([edition.components, year_of_change], ignore_index=True)
    _add_totals(edition, totals)


def _add_totals(edition: Edition, totals: pd.DataFrame) -> None:
    edition.totals = pd.concat([edition.totals, totals], ignore_index=True).drop_duplicates(list(MID_YEAR_TOTALS.key))


def _year(table: AreaSheet, sheets: list[Sheet]) -> int:
    """From the sheet's title, else its name, else the top of any sheet, else a text file's name."""
    for text in (
        *table.titles,
        cells.folded(table.sheet.name),
        *(line for sheet in sheets for line in sheet.text_above(5)),
        cells.folded(table.sheet.file) if table.sheet.delimiter else "",
    ):
        if found := _REFERENCE_YEAR.search(text):
            return int(found[1])
    raise InputError.at(table.sheet.place, "expected a title that names the year, such as mid-2021")


def _sex(table: AreaSheet) -> str:
    in_name = cells.slug(table.sheet.name).split("_")
    in_title = [word for word in cells.slug(" ".join(table.titles)).split("_") if len(word) > 3]
    in_file_name = cells.slug(table.sheet.file).split("_") if table.sheet.delimiter else []
    for words in (in_name, in_title, in_file_name):
        if len(named := [sex for sex, spellings in _SEX_WORDS.items() if set(spellings) & set(words)]) == 1:
            return named[0]
    raise InputError.at(table.sheet.place, "expected the sheet's name or title to say males, females or persons")


def _read_ages(table: AreaSheet, year: int, sex: str) -> pd.DataFrame:
    ages = age_columns(table)
    if absent := [age for age in range(max(ages)) if age not in ages]:
        line = table.sheet.lines[table.header]
        raise InputError.at(table.sheet.place, f"the header has no column for age {listed(absent)}", line)
    # The input has no label for persons, so that sheet is checked under one that it has.
    label = "female" if sex == "persons" else sex
    slices = [Slice({"year": year, "sex": label, "age": age}, {"population": at}) for age, at in ages.items()]
    return lengthen(table, table.rows, slices, MID_YEAR_ESTIMATES).assign(sex=sex)


def _mismatch(file: str, line: int, stated: float, summed: float, parts: str) -> Iterator[Fault | Note]:
    problem = f"the total is {stated:,.0f}, but {parts} add up to {summed:,.0f}"
    if abs(stated - summed) > ROUNDING_ALLOWANCE:
        yield Fault(file, problem, line)
    elif abs(stated - summed) >= 1:
        yield Note("warning", "rounding", file, f"line {line}: {problem}; the parts are used")


def _check_sums(table: AreaSheet, frame: pd.DataFrame, edition: Edition) -> Iterator[Fault | Note]:
    """Ages against All ages, and areas against their parents. The second also proves the hierarchy."""
    place, totals = table.sheet.place, frame.groupby("area_code")["population"].sum()
    # A parent may have no ages of its own.
    if differing := sorted({*edition.lowest} - {*totals.index} | {*totals.index} - {*edition.names}):
        yield Fault(place, f"expected the same areas on each sheet, but only some have {listed(differing)}")
        return
    all_ages = next((at for at, slug in enumerate(table.slugs) if slug in ("all_ages", "total")), None)
    nearest = {
        code: next((area for area in ancestors(code, edition.parents) if area in totals), None) for code in totals.index
    }
    of_children = totals.groupby(nearest).sum()
    for row in table.rows:
        if row.code in of_children:
            parts = f"the areas listed under {row.name} (is a row missing or out of order?)"
            yield from _mismatch(place, row.line, totals[row.code], of_children[row.code], parts)
        if all_ages is not None and cells.NUMBER_PATTERNS["."].fullmatch(cells.folded(row.cell(all_ages))):
            yield from _mismatch(place, row.line, cells.number(row.cell(all_ages)), totals[row.code], "its ages")


def _check_sexes(frames: dict[tuple[int, str], pd.DataFrame], file: str) -> Iterator[Fault | Note]:
    for year in sorted({year for year, _ in frames}):
        if absent := [f"{sex}s" for sex in ("female", "male") if (year, sex) not in frames]:
            yield Fault(file, f"has no sheet of {listed(absent, last='or')} by single year of age for mid-{year}")
        elif frames[year, "female"]["age"].max() != frames[year, "male"]["age"].max():
            yield Fault(file, f"the sheets of females and males for mid-{year} end at different ages")
        elif (persons := frames.get((year, "persons"))) is not None:
            sexes = pd.concat([frames[year, "female"], frames[year, "male"]]).groupby("area_code")["population"].sum()
            stated = persons.groupby(["area_code", "source_file", "source_line"])["population"].sum()
            for (code, place, line), total in stated.items():
                yield from _mismatch(place, line, total, sexes[code], "females and males")


def _read_earlier_totals(edition: Edition, tables: list[AreaSheet]) -> None:
    """The back series that the edition restates. Median ages have the same headings, so the figures must agree too."""
    if edition.totals.empty:
        return
    current = edition.totals[edition.totals["year"] == edition.year].set_index("area_code")["population"]
    for table in tables:
        columns = components.total_columns(table)
        rows = [row for row in table.rows if row.code in current.index]
        if edition.year not in columns or not rows or components.holds_one_year_of_components(table):
            continue
        if all(_shows(row.cell(columns[edition.year]), current[row.code]) for row in rows):
            for year, at in columns.items():
                given = [row for row in rows if not cells.is_missing(row.cell(at))]
                with dispensable(edition.notes, table.sheet.place, f"its totals for mid-{year}"):
                    _add_totals(edition, components.read_totals(table, given, {year: at}))


def _read_intervals(edition: Edition, tables: list[AreaSheet]) -> None:
    """Table MYE7. An area with a figure missing is left with no interval for that year."""
    for table in tables:
        years: dict[int, dict[str, int]] = {}
        for name, heading in _INTERVAL_HEADINGS.items():
            for at, slug in enumerate(table.slugs):
                if found := heading.fullmatch(slug):
                    years.setdefault(int(found[1]), {}).setdefault(name, at)
        for year, columns in years.items():
            if len(columns) == len(_INTERVAL_HEADINGS):
                rows = [row for row in table.rows if not any(cells.is_missing(row.cell(at)) for at in columns.values())]
                read = lengthen(
                    table, rows, [Slice({"edition": edition.file, "year": year}, columns)], EDITION_INTERVALS
                )
                edition.intervals = pd.concat([edition.intervals, read], ignore_index=True)


def _shows(cell: cells.Cell, total: float) -> bool:
    return (figure := cells.figure(cell)) is not None and abs(figure - total) < 1


DOWNLOAD = replace(editions_from(read_edition, YEARLY_HEADING.pattern), publication_of=_publication)
