"""The inputs of the estimates for areas below the authority."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Input, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, SEX, age, people
from popwarehouse.inputs.declared.population import MID_YEAR

_SUBJECT = Subject("population")
_PARENT = Column(
    "parent_code", Kind.TEXT, "The lowest area of `mid_year_estimates` that it lies in.", aliases=("parent",)
)
_NAME = Column("area_name", Kind.TEXT, "Name of the small area.", Need.NOTHING, aliases=("name",))
_SEX = replace(
    SEX,
    description="Sex. Without it, each age is split as in the parent.",
    need=Need.NOTHING,
    labels={**SEX.labels, "persons": ("all", "total", "both", "people", "all_persons")},
)

SMALL_AREA_ESTIMATES = _SUBJECT.input(
    "small_area_estimates",
    "The published population of wards, neighbourhoods or other areas that together make up an authority, for one year "
    "or more. ONS's workbooks for LSOAs, MSOAs and wards are read too.",
    (
        MID_YEAR,
        AREA,
        _PARENT,
        _SEX,
        replace(
            age("age", "Age at mid-year. The highest is open-ended. A band is split as in the parent."),
            takes_bands=True,
        ),
        people("population", "Usual residents."),
        _NAME,
    ),
    key=("year", "area_code", "sex", "age"),
    optional_key=("sex",),
)

SMALL_AREA_SHEETS = Input(
    "small_area_sheets",
    "population",
    "ONS's estimates for small areas, with all of an area's ages in one row. A row for each would make twenty million.",
    (
        Column("edition", Kind.TEXT, "Name of the publication's file."),
        MID_YEAR,
        AREA,
        _NAME,
        _PARENT,
        _SEX,
        Column("ages", Kind.TEXT, "The first age under each heading, with commas between."),
        Column("people", Kind.TEXT, "The people under each heading, with commas between."),
    ),
    key=("edition", "year", "area_code", "sex"),
)

SMALL_AREA_CHANGES = _SUBJECT.input(
    "small_area_changes",
    "How an older set of small areas overlaps a newer one. Read from ONS's lookup between the LSOAs of 2011 and 2021 too.",
    (
        Column("old_code", Kind.TEXT, "An area of the older set."),
        Column("new_code", Kind.TEXT, "An area of the newer set that has some of the same people."),
        Column("old_name", Kind.TEXT, "Name of the older area.", Need.NOTHING),
        Column("new_name", Kind.TEXT, "Name of the newer area.", Need.NOTHING),
    ),
    key=("old_code", "new_code"),
)

DEPRIVATION = _SUBJECT.input(
    "deprivation",
    "Small areas' ranks in an index of deprivation. Read from MHCLG's English indices of deprivation too.",
    (
        AREA,
        Column("rank", Kind.INTEGER, "1 is the most deprived.", minimum=1, maximum=10**7),
        Column(
            "decile",
            Kind.INTEGER,
            "The national decile. Without it, there are national deciles only if the file has every rank.",
            Need.NOTHING,
            minimum=1,
            maximum=10,
        ),
    ),
    key=("area_code",),
)

COMMUNAL_POPULATION = _SUBJECT.input(
    "communal_population",
    "People in halls, prisons, barracks, boarding schools and care homes, who are [replaced in place]"
    "(small-areas.md#communal-establishments). Each figure stands until a later row for its area, sex and age changes it.",
    (
        MID_YEAR,
        replace(AREA, description="A lowest area of `mid_year_estimates`, or a small area."),
        SEX,
        age("age", "Age at mid-year, or the first age of a band."),
        people("population", "Usual residents of the establishments. 0 closes them."),
        age("age_to", "The last age of a band, which is split as the authority's people are.", Need.NOTHING),
    ),
    key=("year", "area_code", "sex", "age"),
    areas=Areas.ANY_SIZE,
)

INPUTS = tuple(_SUBJECT.inputs)
TABLES = {SMALL_AREA_SHEETS.name: SMALL_AREA_SHEETS}
METHODS = (Method("small_areas", "population", lead="small_area_estimates", companions={"mid_year_estimates": ()}),)
