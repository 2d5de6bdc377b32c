"""The inputs of the population's uncertainty and of the demographic account."""

from popwarehouse.inputs.declaration import Areas, Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, SEX, age, people, year, year_ending

_SUBJECT = Subject("population")
FLOWS = {"births": (), "deaths": (), "in": ("inflow", "immigration"), "out": ("outflow", "emigration")}
_CELL = ["area_code", "sex", "age"]
_SOURCE = Column("source", Kind.NAME, "Name of the source.")


def _error(description: str, need: Need = Need.EVERY_ROW) -> Column:
    return Column("standard_error", Kind.NUMBER, description, need, minimum=0.001, maximum=10**10)


CENSUS_ERRORS = _SUBJECT.input(
    "census_errors",
    "The census's own error in each area. An area that is left out takes the var `census_error`.",
    (AREA, Column("relative_error", Kind.NUMBER, "Standard error over the estimate.", minimum=0, maximum=0.5)),
    key=("area_code",),
    areas=Areas.ANY,
)

ADMIN_POPULATION = _SUBJECT.input(
    "admin_population",
    "Population counted from administrative records, with the census's figures beside it in a census year.",
    (
        year("Mid-year."),
        AREA,
        SEX,
        age("age", "Single year of age. The highest is open-ended."),
        people("population", "The administrative count."),
        people("census_population", "The census's figure. The latest year that has one is used.", Need.HEADING),
    ),
    key=("year", *_CELL),
)

ACCOUNT_STOCKS = _SUBJECT.input(
    "account_stocks",
    "Independent measures of the mid-year population. A source need not cover every year.",
    (
        _SOURCE,
        year("Mid-year."),
        AREA,
        SEX,
        age("age", "The highest is open-ended."),
        people("people", "The source's figure."),
        _error("Of that figure."),
    ),
    key=("source", "year", *_CELL),
)

ACCOUNT_FLOWS = _SUBJECT.input(
    "account_flows",
    "Births, deaths, and all moves into and out of each area, by cohort.",
    (
        _SOURCE,
        year_ending("The year that ends on 30 June."),
        Column("flow", Kind.LABEL, "Births and deaths are held fixed.", labels=FLOWS),
        AREA,
        SEX,
        age("age", "The age reached, or that would have been, by the year's end. 0 for births."),
        people("people", "The source's figure."),
        _error("Needed for in and out.", Need.HEADING),
    ),
    key=("source", "year", "flow", *_CELL),
)

INPUTS = tuple(_SUBJECT.inputs)
METHODS = (
    Method("admin_population_intervals", "population", lead="admin_population"),
    Method("population_account", "population", lead="account_stocks", companions={"account_flows": ()}),
)
