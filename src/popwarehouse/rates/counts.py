"""Reading a file of counts, by the same steps as any input."""

import math
import re
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd

from popwarehouse.inputs.declaration import Column, Input, Kind, Need
from popwarehouse.inputs.declared.columns import AREA, SEX, people
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.files.databases import database_kind, open_database
from popwarehouse.inputs.files.layout import column_names, find_table, header_row, squeezed
from popwarehouse.inputs.files.sheets import Sheet, read_sheets
from popwarehouse.inputs.guards.totals import TOTAL_WORDS
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.parsing import parse
from popwarehouse.inputs.values.table import Table
from popwarehouse.rates import Request

OLDEST = 125
_UNSTATED = -1
_SEXES = {**SEX.labels, "persons": tuple(TOTAL_WORDS), "unstated": (*map(cells.slug, cells.NOT_STATED), "u")}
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
        Column("age", Kind.TEXT, "Age in years, or a band.", aliases=("age_band", "age_group")),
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
    has_financial_years: bool

    def faults(self, where: pd.Series, column: str, problem: str) -> list[Fault]:
        found = self.rows[where]
        return [
            Fault(self.file, problem, line, column, value)
            for line, value in zip(found["source_line"], found[f"typed_{column}"], strict=True)
        ]


def read_counts(path: Path, request: Request) -> Counts:
    if taken := [name for name in request.by if squeezed(name) in column_names(COUNTS)]:
        raise InputError([Fault(path.name, f"--by names a further column, and {listed(taken)} is already read")])
    further = [
        Column(name, Kind.TEXT, heading, Need.NOTHING, aliases=(cells.slug(heading),))
        for name, heading in zip(request.by_columns, request.by, strict=True)
    ]
    declaration = replace(COUNTS, columns=(*COUNTS.columns, *further))
    sheets = _sheets(path, column_names(declaration))
    raw = find_table(sheets, declaration)
    faults = [finding for finding in raw.findings if isinstance(finding, Fault)]
    faults += [
        Fault(raw.file, f"the header has no column {each.description}")
        for each in further
        if each.name not in raw.cells
    ]
    faults += _heading_faults(set(raw.cells), raw.file)
    if faults or raw.cells.empty:
        raise InputError(faults or [Fault(raw.file, "there are no rows under the header")])
    warnings = [
        f"{note.file}: {note.message}" + (". --by gives rates for each value of one" * (note.topic == "unused column"))
        for note in raw.findings
        if isinstance(note, Note) and note.severity == "warning"
    ]
    typed = raw.cells.assign(**{name: _each(raw.cells[name], cells.text) for name in ("year", "age", "area_code")})
    typed = typed[~_is_grand_total(typed)]
    table = Table(declaration, raw.file, typed[["source_line"]].copy(), typed, lambda _: None)
    faults = [*parse(table, raw.delimiter), *_read_years(table, request), *_read_ages(table), *_read_figures(table)]
    if faults:
        raise InputError(faults)
    rows = table.rows.drop(columns="age").assign(typed_area_code=typed["area_code"], typed_age=typed["age"])
    counts = Counts(
        rows.fillna(dict.fromkeys(request.by_columns, "")),
        raw.file,
        warnings,
        any("deaths" in map(cells.slug, sheet.rows[header_row(sheet, COUNTS)[0]]) for sheet in sheets if sheet.rows),
        bool({"events_per_person", "person_id"} & set(typed)),
        bool(rows["is_financial"].any()),
    )
    _drop_totals(counts, request.by_columns)
    _drop_unstated_ages(counts)
    _note_doubtful_rows(counts, request.by_columns)
    return counts


def _sheets(path: Path, headings: dict[str, str]) -> list[Sheet]:
    def is_heading(slug: str) -> bool:
        return slug.replace("_", "") in headings

    if not path.exists():
        raise InputError([Fault(str(path), "there is no such file")])
    if not database_kind(path):
        return read_sheets(path, is_heading) or [Sheet(path.name, [], [])]
    with tempfile.TemporaryDirectory() as folder, open_database(path) as tables:
        named = [table for table in tables if cells.slug(table[-1]) == "counts" or len(tables) == 1]
        if len(named) != 1:
            raise InputError([Fault(path.name, "expected one table or view named counts")])
        tables[named[0]](copy := Path(folder, f"{path.name}, table counts"))
        return read_sheets(copy, is_heading)


def _heading_faults(names: set[str], file: str) -> Iterator[Fault]:
    if not names & {"events", "people", "person_id"}:
        yield Fault(file, "the header has no column events")
    elif "people" in names and "events_per_person" not in names:
        yield Fault(file, "the column people needs a column events_per_person; head a plain count events")
    elif {"person_id", "events_per_person"} <= names:
        yield Fault(file, "expected the column person_id or events_per_person, and not both")


def _each(column: pd.Series, read: Callable[[Any], Any]) -> pd.Series:
    return column.map({cell: read(cell) for cell in column.unique()})


def _is_grand_total(typed: pd.DataFrame) -> pd.Series:
    """Rows that sum over years. Each year is worked out from its own rows."""
    years, areas = _each(typed["year"], cells.slug), _each(typed["area_code"], cells.slug)
    return years.isin(TOTAL_WORDS | {"all_years"}) | ((years == "") & areas.isin(TOTAL_WORDS))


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
    if re.fullmatch(r"\d{4} ?([/-]|to) ?(\d\d|\d{4})", plain := cells.folded(text).removeprefix("fy").strip()):
        return cells.tax_year(plain) - (not is_financial), True
    if re.fullmatch(r"(mid[ _-]?)?\d{4}([.,]0+)?", plain):
        year = cells.year(plain)
        if not 1800 <= year <= 2200:
            raise ValueError
        return year, False
    found = cells.NUMERIC_DATE.fullmatch(cells.without_time(text))
    day = cells.day(text, month_first=bool(found and int(found[2]) > 12))
    if (day.month, day.day) == (3, 31):
        return day.year - (not is_financial), True
    if (day.month, day.day) not in ((6, 30), (12, 31), (1, 1)) or is_financial:
        raise ValueError
    return day.year, False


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
        return _UNSTATED, _UNSTATED, False
    if cells.slug(text) in TOTAL_WORDS:
        return 0, None, False
    if band := cells.age_band(text):
        first, last, is_bare = *band, False
    elif cells.is_open_ended(text):
        first, last, is_bare = cells.age(text), OLDEST, False
    elif re.fullmatch(r"\d{1,3}[.,]\d+", text):
        first, last, is_bare = (whole := math.floor(float(text.replace(",", ".")))), whole, True
    else:
        first, last, is_bare = cells.age(text), cells.age(text), True
    if not 0 <= first <= min(last, OLDEST):
        raise ValueError
    return first, None if last >= 110 and not is_bare else last, is_bare


def _read_ages(table: Table) -> Iterator[Fault]:
    expected = f"expected an age from 0 to {OLDEST}, a band such as 5-9 or 90+, or Not stated"
    # A row that totals the sexes too may leave its age blank.
    is_total = (table.typed_as["age"] == "") & (table.rows["sex"] == "persons") & (table.rows["sex"] != "persons").any()
    table.typed_as = table.typed_as.assign(age=table.typed_as["age"].mask(is_total, "all"))
    yield from _read_with(table, "age", ["age_from", "age_to", "is_bare_age"], _age, expected)


def _read_figures(table: Table) -> Iterator[Fault]:
    rows, given = table.rows, set(table.typed_as)
    yield from table.faults(table.blank("area_code"), "area_code", "expected the code or name of an area")
    if table.blank("sex").all():
        rows["sex"] = "persons"
    problem = "expected female, male or persons. Numeric codes are refused, because publishers disagree on which is 1"
    yield from table.faults(~rows["sex"].isin(_SEXES), "sex", problem)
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


def _drop_totals(counts: Counts, by: list[str]) -> None:
    """A row for all ages is checked against its parts. With no other ages in the file, such rows give crude rates."""
    rows = counts.rows
    is_total = (rows["age_from"] == 0) & rows["age_to"].isna()
    if is_total.all() or not is_total.any():
        return
    key = ["year", "area_code", *by, "sex"]
    parts = rows[~is_total]
    has_persons = (parts["sex"] == "persons").groupby([parts[name] for name in key[:-1]]).transform("any")
    parts = pd.concat([parts, parts[~has_persons].assign(sex="persons")])
    sums = parts.groupby(key)["events"].agg(summed="sum", known="count", parts="size")
    totals = rows[is_total].assign(total=lambda own: own.groupby(key)["events"].transform("sum")).join(sums, on=key)
    is_wrong = (totals["known"].fillna(0) == totals["parts"].fillna(0)) & totals["events"].notna()
    is_wrong &= (totals["total"] - totals["summed"].fillna(0)).abs() > 1e-6
    if faults := [
        Fault(counts.file, f"this total is {row.total:,g}, but its ages add up to {row.summed:,g}", row.source_line)
        for row in totals[is_wrong].fillna({"summed": 0}).itertuples()
    ]:
        raise InputError(faults)
    # A total with no parts is 0 or not known, and that is all that the file says of its area.
    alone = totals[totals["parts"].isna()][rows.columns]
    youngest = rows.loc[~is_total & (rows["age_from"] >= 0), "age_from"].min()
    counts.rows = pd.concat([rows[~is_total], alone.assign(age_from=youngest, age_to=youngest, is_bare_age=1)])


def _drop_unstated_ages(counts: Counts) -> None:
    is_unstated = counts.rows["age_from"] == _UNSTATED
    if is_unstated.all():
        raise InputError([Fault(counts.file, "no row has an age")])
    if events := counts.rows.loc[is_unstated, "events"].sum():
        share = events / counts.rows["events"].sum()
        counts.warnings.append(
            f"{events:,g} events ({share:.1%}) have no stated age and are left out, so the rates are that much too low."
        )
    counts.rows = counts.rows[~is_unstated]


def _note_doubtful_rows(counts: Counts, by: list[str]) -> None:
    rows, place = counts.rows, ["year", "area_code", *by]
    is_persons = rows["sex"] == "persons"
    sums = rows.assign(own=rows["events"].where(is_persons), parts=rows["events"].mask(is_persons))
    sums = sums.groupby(place)[["own", "parts"]].transform("sum", min_count=1)
    doubts = {
        "an earlier row has the same year, area, sex and age, and their events are added together.": (
            rows.duplicated([*place, "sex", "typed_age", "events_per_person"]) & rows["person_id"].isna()
        ),
        "the count is blank or suppressed, so each rate that needs it is blank. Write 0 if there were no events.": (
            rows["events"].isna()
        ),
        "the year's events for persons differ from the sum of the sexes. Each is used as it stands.": (
            is_persons & ((sums["own"] - sums["parts"]).abs() > 1e-6) & ~rows.duplicated([*place, "sex"])
        ),
    }
    for doubt, where in doubts.items():
        if lines := rows.loc[where, "source_line"].tolist():
            counts.warnings.append(f"{counts.file}, line{'s' * (len(lines) > 1)} {listed(lines, 5)}: {doubt}")
