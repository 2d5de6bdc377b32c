"""The input of the cross-check: counts that follow the population, and owe nothing to its estimates."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Kind, Method, Need, Subject
from popwarehouse.inputs.declared.columns import AREA, SEX, age, people, year_ending
from popwarehouse.inputs.declared.derived import first_age

_SUBJECT = Subject("population")

LOCAL_INDICATORS = _SUBJECT.input(
    "local_indicators",
    "Counts of homes, employees or anything else that follows the population, for a [second opinion](cross-check.md) on "
    "the official estimates. Read from HMRC's payrolled employees by local authority and MHCLG's Live Table 125 too.",
    (
        Column("indicator", Kind.NAME, "`dwellings`, `employees`, or a name of your own."),
        year_ending("The year of the count, which a row gives unless it gives `date`.", need=Need.NOTHING),
        Column("date", Kind.DATE, "The day of the count.", Need.NOTHING),
        AREA,
        replace(SEX, need=Need.NOTHING, description="Blank for both."),
        replace(age("age", "An age, or a band such as 5-9 or 65+. Blank for all ages.", Need.NOTHING), read=first_age),
        age("age_to", "The last age of a band, if `age` has only its first.", Need.NOTHING),
        people("count", "The number of homes, employees, patients or the like."),
    ),
    key=("indicator", "year", "date", "area_code", "sex", "age"),
    meaningful_blanks=("sex", "age"),
    areas=Areas.ANY_SIZE,
)

INPUTS = tuple(_SUBJECT.inputs)
METHODS = (
    Method("cross_check", "population", lead="local_indicators", companions={"areas": (), "mid_year_estimates": ()}),
)
