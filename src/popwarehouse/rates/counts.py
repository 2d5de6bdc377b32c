"""Reading a file of counts, by the same steps as any input. A user's populations and reference rates are read alike."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from popwarehouse.inputs.declaration import Column, Input, Kind, Need
from popwarehouse.inputs.declared.columns import AREA, SEX, people
from popwarehouse.inputs.faults import Fault, InputError, Note, listed, refuse
from popwarehouse.inputs.files.databases import database_kind, open_database
from popwarehouse.inputs.files.layout import column_names, find_table, header_row, squeezed
from popwarehouse.inputs.files.sheets import Sheet, read_sheets
from popwarehouse.inputs.guards.totals import TOTAL_WORDS, each_distinct
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.parsing import parse
from popwarehouse.inputs.values.table import Table
from popwarehouse.rates import Request, limits

OLDEST = 125
UNSTATED = -1
ALL_YEARS = 0
_SEXES = {**SEX.labels, "persons": tuple(TOTAL_WORDS), "unstated": (*map(cells.slug, cells.NOT_STATED), "u")}
_ALL = dict.fromkeys(("year", "area_code", "age", "sex"), "all")
_TOTALS = (TOTAL_WORDS - {"t", "p", "both", "people"}) | {"all_years"}
_BIRTHS = ("births", "live_births")
COUNTS = Input(
    "counts",
    "population",
    "Events to set over the population.",
    (
        # A year or an age can be a range here, so both are read from their text below.
        Column("year", Kind.TEXT, "Year of the events.", aliases=("period_end", "period", "financial_year")),
        replace(AREA, aliases=(*AREA.aliases, "area")),
        Column("area_name", Kind.TEXT, "Not used.", Need.NOTHING, aliases=("name",)),
        replace(SEX, need=Need.NOTHING, labels=_SEXES),
        Column("age", Kind.TEXT, "Age, or a band.", Need.NOTHING, aliases=("age_band", "age_group", "age_of_mother")),
        replace(people("events", "Events.", Need.NOTHING), aliases=("deaths", "admissions", "cases", "count")),
        Column(
            "events_per_person",
            Kind.NUMBER,
            "How many events each of the row's people had.",
            Need.NOTHING,
            aliases=("event_frequency", "eventfreq", "frequency"),
        ),
        replace(people("people", "People with that many events.", Need.NOTHING), aliases=("individuals",)),
        Column("person_id", Kind.IDENTIFIER, "Whose events the row counts.", Need.NOTHING, aliases=("patient_id",)),
    ),
    key=("year", "area_code", "sex", "age"),
)


@dataclass
class Counts:
    rows: pd.DataFrame
    """year, area_code, sex, age_from, age_to, is_bare_age, events, events_per_person, person_id, source_line and `by`."""
    file: str
    warnings: list[str]
    is_headed_deaths: bool
    knows_people: bool
    """Whether the file says who had several events."""
    is_headed_births: bool
    has_financial_years: bool
    by: list[str]
    """The further columns that the file has."""

    def faults(self, where: pd.Series | pd.Index, column: str, problem: str) -> list[Fault]:
        found = self.rows.loc[where]
        return [
            Fault(self.file, problem, line, column, value)
            for line, value in zip(found["source_line"], found[f"typed_{column}"], strict=True)
        ]


def read_counts(path: Path, request: Request) -> Counts:
    if taken := [name for name in request.by if squeezed(name) in column_names(COUNTS)]:
        raise InputError.at(path.name, f"--by names a further column, and {listed(taken)} is already read")
    # Months that --by does not name are only looked at, to see whether each year has them all.
    month = Column("month", Kind.TEXT, "Month of the events.", Need.NOTHING, is_own=True)
    declared = COUNTS.columns + (() if "month" in map(squeezed, request.by) else (month,))
    return read_file(path, replace(COUNTS, columns=declared), request, _read_figures)


def read_file(path: Path, declared: Input, request: Request, check: Callable[[Table], Iterator[Fault]]) -> Counts:
    further = [
        Column(name, Kind.TEXT, heading, Need.NOTHING, aliases=(cells.slug(heading),))
        for name, heading in zip(request.by_columns, request.by, strict=True)
    ]
    declaration = replace(declared, columns=(*declared.columns, *further))
    sheets = _sheets(path, declaration)
    headings = {
        cells.slug(cell) for sheet in sheets if sheet.rows for cell in sheet.rows[header_row(sheet, declared)[0]]
    }
    # Beside another count, births are only a further column.
    is_counts, known = declared.name == COUNTS.name, column_names(declaration)
    are_births = is_counts and bool(headings & set(_BIRTHS)) and "events" not in map(known.get, map(squeezed, headings))
    if are_births:
        columns = [replace(each, aliases=_BIRTHS) if each.name == "events" else each for each in declaration.columns]
        declaration = replace(declaration, columns=tuple(columns))
    raw = find_table(sheets, declaration)
    del sheets
    faults = [finding for finding in raw.findings if isinstance(finding, Fault)]
    if is_counts:
        absent = [each.description for each in further if each.name not in raw.cells]
        faults += [Fault(raw.file, f"the header has no column {heading}") for heading in absent]
        faults += _heading_faults(set(raw.cells), raw.file)
    if faults or raw.cells.empty:
        raise InputError(faults or [Fault(raw.file, "there are no rows under the header")])
    warnings = [
        f"{note.file}: {note.message}" + (". --by gives rates for each value of one" * (note.topic == "unused column"))
        for note in raw.findings
        if isinstance(note, Note) and note.severity == "warning"
    ]
    typed = raw.cells.assign(**{name: each for name, each in _ALL.items() if name not in raw.cells})
    typed = _with_totals_spelt_out(typed.assign(**{name: each_distinct(typed[name], cells.text) for name in _ALL}))
    table = Table(declaration, raw.file, typed[["source_line"]].copy(), typed, lambda _: None)
    faults = [*parse(table, raw.delimiter), *_read_years(table, request), *_read_ages(table), *_read_sexes(table)]
    refuse([*faults, *check(table)])
    rows = table.rows.drop(columns=["age", "area_name"]).assign(
        typed_area_code=typed["area_code"], typed_age=typed["age"]
    )
    return Counts(
        rows.fillna(dict.fromkeys(request.by_columns, "")),
        raw.file,
        warnings,
        "deaths" in headings,
        bool({"events_per_person", "person_id"} & set(typed)),
        are_births,
        bool(rows["is_financial"].any()),
        [name for name in request.by_columns if name in typed],
    )


def _sheets(path: Path, declaration: Input) -> list[Sheet]:
    def read(file: Path) -> list[Sheet]:
        limits.check_file(file)
        return read_sheets(file, lambda slug: slug.replace("_", "") in headings) or [Sheet(file.name, [], [])]

    headings, name = column_names(declaration), declaration.name
    if not path.exists():
        raise InputError.at(str(path), "there is no such file")
    if not database_kind(path):
        return read(path)
    with tempfile.TemporaryDirectory() as folder, open_database(path) as tables:
        named = [table for table in tables if cells.slug(table[-1]) == name or len(tables) == 1]
        if len(named) != 1:
            raise InputError.at(path.name, f"expected one table or view named {name}")
        tables[named[0]](copy := Path(folder, f"{path.name}, table {name}"))
        return read(copy)


def _heading_faults(names: set[str], file: str) -> Iterator[Fault]:
    if not names & {"events", "people", "person_id"}:
        yield Fault(file, "the header has no column events")
    elif "people" in names and "events_per_person" not in names:
        yield Fault(file, "the column people needs a column events_per_person; head a plain count events")
    elif {"person_id", "events_per_person"} <= names:
        yield Fault(file, "expected the column person_id or events_per_person, and not both")


def is_total(labels: pd.Series) -> pd.Series:
    return each_distinct(labels, cells.slug).isin(_TOTALS)


def _with_totals_spelt_out(typed: pd.DataFrame) -> pd.DataFrame:
    """A grand total says so in one cell, and leaves the others blank."""
    is_grand = is_total(typed["year"]) | ((typed["year"] == "") & is_total(typed["area_code"]))
    return typed.assign(**{name: typed[name].mask(is_grand & (typed[name] == ""), "all") for name in _ALL})


def _read_with(table: Table, column: str, into: list[str], read: Callable[[str], tuple], expected: str) -> list[Fault]:
    known, problems = {}, {}
    for text in table.typed_as[column].unique():
        try:
            known[text] = read(str(cells.without_marks(text)))
        except ValueError:
            known[text], problems[text] = (None,) * len(into), expected
    for place, name in enumerate(into):
        values = {text: value[place] for text, value in known.items()}
        table.rows[name] = table.typed_as[column].map(values).astype("Int64")
    is_faulty = table.typed_as[column].isin(problems) & ~table.rows.index.isin(table.unreadable[column])
    return list(table.faults(is_faulty, column, expected))


def _year(text: str, is_financial: bool) -> tuple[int, bool]:
    """A financial year goes by its end, unless it is set over the mid-year that falls in it."""
    if cells.slug(text) in _TOTALS:
        return ALL_YEARS, False
    # Each of the days that can stand for a year is a date in only one order, or the same in both.
    for month_first in (False, True):
        with suppress(ValueError):
            day = cells.day(text, month_first)
            year, is_span = day.year, (day.month, day.day) == (3, 31)
            if is_span or ((day.month, day.day) in ((6, 30), (12, 31), (1, 1)) and not is_financial):
                break
    else:
        is_span = bool(cells.year_span(text))
        year = cells.tax_year(text) if is_span else cells.year(cells.folded(text).removeprefix("fy").strip())
    if not 1800 <= year <= 2200:
        raise ValueError
    return year - (is_span and not is_financial), is_span


def _read_years(table: Table, request: Request) -> Iterator[Fault]:
    is_financial = request.period_type == "financial_year"
    expected = "expected one year, such as 2021 or 2021/22, or its last day"
    yield from _read_with(table, "year", ["year", "is_financial"], lambda text: _year(text, is_financial), expected)
    if request.period_type == "calendar_year":
        problem = "which is a financial year; use --period financial_year"
        yield from table.faults(table.rows["is_financial"] == 1, "year", problem)


def _age(text: str) -> tuple[int, int | None, bool]:
    """The first and last age, and whether it is a bare number. That may yet turn out to start a band."""
    if cells.folded(text) in cells.NOT_STATED:
        return UNSTATED, UNSTATED, False
    if cells.slug(text) in TOTAL_WORDS:
        return 0, None, False
    is_bare = not (cells.age_band(text) or cells.is_open_ended(text))
    first, last = cells.age_span(cells.number(text.replace(",", ".")) // 1 if cells.is_number(text) else text)
    if not 0 <= first <= min(OLDEST if last is None else last, OLDEST):
        raise ValueError
    return first, last if is_bare or (last or 0) < 110 else None, is_bare


def _read_ages(table: Table) -> Iterator[Fault]:
    expected = f"expected an age from 0 to {OLDEST}, a band such as 5-9 or 90+, or Not stated"
    # A row that totals the sexes too may leave its age blank.
    is_total = (table.typed_as["age"] == "") & (table.rows["sex"] == "persons") & (table.rows["sex"] != "persons").any()
    table.typed_as = table.typed_as.assign(age=table.typed_as["age"].mask(is_total, "all"))
    yield from _read_with(table, "age", ["age_from", "age_to", "is_bare_age"], _age, expected)


def _read_sexes(table: Table) -> Iterator[Fault]:
    if table.blank("sex").all():
        table.rows["sex"] = "persons"
    problem = "expected female, male or persons. Numeric codes are refused, because publishers disagree on which is 1"
    yield from table.faults(~table.rows["sex"].isin(_SEXES), "sex", problem)


def _read_figures(table: Table) -> Iterator[Fault]:
    rows, given = table.rows, set(table.typed_as)
    yield from table.faults(table.blank("area_code"), "area_code", "expected the code or name of an area")
    for name in ("events", "people"):
        yield from table.faults((rows[name] < 0) | (rows[name] > 10**10), name, "expected a count of 0 or more")
    if "person_id" in given:
        # The identifier itself stays out of messages.
        yield from table.faults(table.blank("person_id"), None, "person_id is blank")
        rows["events"] = rows["events"] if "events" in given else 1.0
    if "events_per_person" in given:
        each, counted = rows["events_per_person"], rows["events" if "events" in given else "people"]
        is_wrong = ~((each >= 1) & (each % 1 == 0)) & (counted != 0)
        yield from table.faults(is_wrong, "events_per_person", "expected a whole number of 1 or more")
        if "events" not in given:
            rows["events"] = rows["people"] * each.fillna(1)
        problem = "which is not people times events_per_person. If the column counts people, head it people"
        is_apart = (rows["events"] % each > 0) | ((rows["events"] - rows["people"] * each).abs() > 0)
        yield from table.faults(is_apart & ~is_wrong, "events", problem)
