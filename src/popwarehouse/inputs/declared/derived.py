"""The inputs of the derived forecasts: rates of the user's own, and what households and dwellings rest on."""

import re
from dataclasses import replace
from datetime import date

from popwarehouse.inputs.declaration import Areas, Column, Input, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, SEX, age, people, year
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.cells import Cell

_SUBJECT = Subject("population")
OLDEST = 125
SCHOOL_AGES = {"reception": (4, 4), "primary": (4, 10), "secondary": (11, 15), "sixth_form": (16, 17)} | {
    f"year_{number}": (number + 4, number + 4) for number in range(1, 14)
}
"""England's year groups and phases, by age at 31 August."""
SCHOOL_DAY = date(2001, 8, 31)


def ages_of(cell: Cell) -> tuple[int, int]:
    """The first and last age of a single age, a band, a year group or a phase."""
    first, last = SCHOOL_AGES.get(cells.slug(cell)) or cells.age_span(cell)
    return first, OLDEST if last is None else last


def first_age(cell: Cell) -> int:
    return ages_of(cell)[0]


def _year_begun(cell: Cell) -> int:
    """A school year is known by the August before it, and a financial year holds the June of its first year."""
    return cells.year_ending(cell) - 1 if cells.year_span(cell) else cells.year(cell)


def _day_of_year(cell: Cell) -> date:
    """A spreadsheet adds a year to "31 August", so any year is passed over."""
    found = re.fullmatch(r"(\d{1,2})(?:st|nd|rd|th)?[ -]([a-z]+)", cells.folded(cell))
    day = cells.day(f"{found[1]} {found[2]} {SCHOOL_DAY.year}" if found else cell)
    return day.replace(year=SCHOOL_DAY.year)


def _figure(name: str, description: str, need: Need = Need.NOTHING) -> Column:
    return Column(name, Kind.NUMBER, description, need, minimum=0, maximum=10**9)


DERIVED_RATES = _SUBJECT.input(
    "derived_rates",
    "Anything that is people by sex and age times a rate, such as pupils, workers or people with a condition, for the "
    "[derived forecasts](derived.md#your-own-measures). Each row fills `rate` or `count`.",
    (
        Column("measure", Kind.NAME, "Name of what is forecast."),
        replace(
            year("The mid-year, or blank for every year. 2023/24 is read as 2023.", need=Need.NOTHING), read=_year_begun
        ),
        replace(AREA, need=Need.NOTHING, description="It may be any group too. Blank for every area."),
        replace(
            SEX, need=Need.NOTHING, description="Blank for both.", labels={**SEX.labels, "persons": ("all", "both")}
        ),
        replace(
            age(
                "age",
                "An age, a band such as 65-69 or 90+, or a school's reception, year 1 to year 13, primary or secondary.",
            ),
            read=first_age,
        ),
        _figure("rate", "For each person, from 0 to 1."),
        replace(_figure("count", "Is divided by the people of that year, area, sex and age."), is_count=True),
        age("age_to", "The last age of a band, if `age` has only its first.", Need.NOTHING),
        Column(
            "age_at",
            Kind.DATE,
            "The day on which the measure's ages are taken, such as 31 August. Blank means 30 June, or 31 August for year groups.",
            Need.NOTHING,
            read=_day_of_year,
        ),
        Column("outside_communal", Kind.BOOLEAN, "Whether the measure leaves out `communal_population`.", Need.NOTHING),
    ),
    key=("measure", "year", "area_code", "sex", "age"),
    meaningful_blanks=("year", "area_code", "sex"),
    drops_totals=False,
    areas=Areas.ANY_SIZE,
)

_HOUSEHOLDS = replace(_figure("households", "Households.", Need.EVERY_ROW), is_count=True)

HOUSEHOLD_COUNTS = _SUBJECT.input(
    "household_counts",
    "The households to which [their forecast](derived.md#households-and-dwellings) is scaled. Read from the census table TS041 too.",
    (year("The mid-year nearest to the count."), AREA, _HOUSEHOLDS),
    key=("year", "area_code"),
    areas=Areas.ANY_SIZE,
)

VACANCY = _SUBJECT.input(
    "vacancy",
    "The dwellings that hold no household, for [dwellings needed](derived.md#households-and-dwellings). Each row fills "
    "`vacancy_rate`, or else `dwellings` and `year`. The smallest area's latest row wins.",
    (
        replace(AREA, need=Need.NOTHING, description="Blank for every area."),
        _figure("vacancy_rate", "The share of dwellings that are empty or second homes."),
        _figure("dwellings", "The whole stock, which is set against that year's households."),
        year("The mid-year nearest to the figure.", need=Need.NOTHING),
    ),
    key=("area_code", "year"),
    meaningful_blanks=("area_code",),
    areas=Areas.ANY,
)

HOUSEHOLD_PROJECTIONS = Input(
    "household_projections",
    "population",
    "ONS's household projections.",
    (
        year("The mid-year that the projection starts from.", "base_year"),
        year("Mid-year."),
        AREA,
        _HOUSEHOLDS,
        people("household_population", "People outside communal establishments."),
    ),
    key=("base_year", "year", "area_code"),
)

INPUTS = tuple(_SUBJECT.inputs)
TABLES = {HOUSEHOLD_PROJECTIONS.name: HOUSEHOLD_PROJECTIONS}
METHODS = (
    Method(
        "derived_forecasts",
        "population",
        lead="derived_rates",
        other_leads=("household_counts", "household_projections"),
    ),
)
