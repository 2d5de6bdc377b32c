"""The inputs of the projections, and the official projections that stand beside them."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Input, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, SEX, age, people, year, year_ending

_SUBJECT = Subject("population")
BUILT_IN_SCENARIOS = (
    "principal",
    "high_migration",
    "low_migration",
    "zero_migration",
    "housing_led",
    "dwelling_constrained",
)
MOVES = ("internal_in", "internal_out", "international_in", "international_out")
CHANGES = ("factor", "count", "adjustment", "total_fertility_rate")


def _change(name: str, description: str, minimum: float, maximum: float) -> Column:
    return Column(name, Kind.NUMBER, description, Need.NOTHING, minimum=minimum, maximum=maximum)


PROJECTION_SCENARIOS = _SUBJECT.input(
    "projection_scenarios",
    "Your own [scenarios](projections.md#your-own-scenarios). Each row changes one of the principal projection's "
    "assumptions. Fill one of `factor`, `count`, `adjustment` and `total_fertility_rate`.",
    (
        Column(
            "scenario",
            Kind.NAME,
            "Name of the scenario. `New campus` becomes `new_campus`, but one with a sign, such as `Births -5%`, is kept.",
            keeps_signs=True,
        ),
        replace(AREA, need=Need.NOTHING, description="Blank for all areas together."),
        Column(
            "component",
            Kind.LABEL,
            "What changes.",
            labels={"fertility": ("births",), "mortality": ("deaths",), "internal_in": (), "internal_out": ()}
            | {"international_in": ("immigration",), "international_out": ("emigration",)},
        ),
        year_ending(
            "First year to June that changes. Blank for the first after the latest estimate.",
            "first_year",
            Need.NOTHING,
        ),
        year_ending("Last year that changes. Blank if the change goes on.", "last_year", Need.NOTHING),
        _change("factor", "Multiplies the rates or the flow, so 1.1 is a tenth more.", 0, 5),
        _change("count", "Replaces the flow, in people a year.", 0, 10**8),
        _change("adjustment", "Is added to the flow, in people a year.", -(10**8), 10**8),
        _change("total_fertility_rate", "Replaces the area's fertility, in children per woman.", 0, 8),
    ),
    key=("scenario", "area_code", "component", "first_year"),
    meaningful_blanks=("area_code", "first_year", "last_year"),
    areas=Areas.ANY,
)

_YEAR_BUILT = year_ending("The year to June, for which a financial year may stand.")
_DWELLINGS = Column(
    "dwellings",
    Kind.NUMBER,
    "Dwellings completed in the year, less those lost.",
    minimum=-(10**6),
    maximum=10**7,
    aliases=("net_additional_dwellings",),
    is_count=True,
)

PLANNED_DWELLINGS = _SUBJECT.input(
    "planned_dwellings",
    "All the building that an area expects, for the [housing-led scenario](projections.md#a-housing-led-scenario). "
    "A year with no row keeps the area's past rate.",
    (_YEAR_BUILT, AREA, _DWELLINGS),
    key=("year", "area_code"),
    areas=Areas.ANY_SIZE,
)

COMPLETED_DWELLINGS = _SUBJECT.input(
    "completed_dwellings",
    "Past building, against which `planned_dwellings` is measured. Read from MHCLG's Live Table 122 too.",
    (_YEAR_BUILT, AREA, _DWELLINGS),
    key=("year", "area_code"),
    areas=Areas.ANY_SIZE,
)

_BASE_YEAR = year("The mid-year that the projection starts from.", "base_year")
_VARIANT = Column("variant", Kind.NAME, "Which of ONS's projections it is, such as principal.")
_COUNTRIES = {"united_kingdom": ("uk",), "great_britain": ("gb",), "england_and_wales": ("ew",), "england": ("en",)}

NATIONAL_PROJECTIONS = Input(
    "national_projections",
    "population",
    "ONS's national projections with their assumptions, in the units of each workbook.",
    (
        Column(
            "country",
            Kind.LABEL,
            "What the workbook covers.",
            labels=_COUNTRIES | {"wales": ("wa",), "scotland": ("sc",), "northern_ireland": ("ni",)},
        ),
        _BASE_YEAR,
        _VARIANT,
        Column(
            "measure",
            Kind.LABEL,
            "What the value is.",
            labels=dict.fromkeys(("population", "fertility", "mortality", "newborn_mortality", *MOVES), ()),
        ),
        year("The mid-year, or the year to it."),
        SEX,
        age("age", "The lowest age of the row."),
        Column("value", Kind.NUMBER, "People, or a rate.", minimum=0, maximum=10**8),
    ),
    key=("country", "base_year", "variant", "measure", "year", "sex", "age"),
)

SUBNATIONAL_PROJECTIONS = Input(
    "subnational_projections",
    "population",
    "ONS's subnational projections, by single year of age.",
    (
        _BASE_YEAR,
        _VARIANT,
        year("Mid-year."),
        AREA,
        replace(SEX, labels={**SEX.labels, "persons": ("total", "all_persons")}),
        age("age", "The highest is open-ended."),
        people("population", "Projected people."),
    ),
    key=("base_year", "variant", "year", "area_code", "sex", "age"),
)

INPUTS = tuple(_SUBJECT.inputs)
TABLES = {each.name: each for each in (NATIONAL_PROJECTIONS, SUBNATIONAL_PROJECTIONS)}
METHODS = (
    Method("projections", "population", lead="project_to", is_led_by_var=True),
    Method("official_projections", "population", lead="subnational_projections", other_leads=("national_projections",)),
)
