"""Mid-year publications as transcribed, each row under its edition. Only downloads supply these."""

from dataclasses import replace

from popwarehouse.inputs.declaration import Areas, Column, Input, Kind, Need
from popwarehouse.inputs.declared.columns import people
from popwarehouse.inputs.declared.geography import AREAS
from popwarehouse.inputs.declared.population import ANNUAL_COMPONENTS, MID_YEAR_ESTIMATES, MID_YEAR_TOTALS


def _by_edition(declaration: Input, name: str, description: str, *added: Column) -> Input:
    edition = Column("edition", Kind.TEXT, "Name of the publication's file.")
    unpublished = ("census_base", *declaration.optional_key)
    columns = (edition, *(column for column in declaration.columns if column.name not in unpublished), *added)
    key = ("edition", *(name for name in declaration.key if name not in unpublished))
    return replace(
        declaration,
        name=name,
        description=description,
        columns=columns,
        key=key,
        optional_key=(),
        areas=Areas.UNCHECKED,
    )


EDITION_AREAS = _by_edition(
    AREAS,
    "edition_areas",
    "The areas of each mid-year publication.",
    Column("is_lowest_area", Kind.BOOLEAN, "Whether the edition lists no part of it."),
    Column("is_remainder", Kind.BOOLEAN, "Whether its ages are its parent's less those of the parent's other parts."),
    Column("is_series", Kind.BOOLEAN, "Whether the edition is a time series, which has no regions or counties."),
    Column("published", Kind.DATE, "When the edition was published or last corrected.", Need.NOTHING),
)
EDITION_POPULATION = _by_edition(
    MID_YEAR_ESTIMATES, "edition_population", "Each publication's population by sex and single age, for all its areas."
)
EDITION_TOTALS = _by_edition(MID_YEAR_TOTALS, "edition_totals", "Each publication's totals for its lowest areas.")
EDITION_COMPONENTS = _by_edition(
    ANNUAL_COMPONENTS, "edition_components", "Each publication's components of change for its lowest areas."
)
EDITION_INTERVALS = _by_edition(
    MID_YEAR_TOTALS,
    "edition_intervals",
    "Each publication's own 95% intervals for its totals, for areas at any level.",
    people("lower_95", "Lower bound.", minimum=-(10**10)),
    people("upper_95", "Upper bound."),
)

EDITIONS = {
    each.name: each
    for each in (EDITION_AREAS, EDITION_POPULATION, EDITION_TOTALS, EDITION_COMPONENTS, EDITION_INTERVALS)
}
DERIVED = (AREAS, MID_YEAR_ESTIMATES, MID_YEAR_TOTALS, ANNUAL_COMPONENTS)
"""The inputs for which editions stand in."""
READ_FROM = {
    AREAS.name: EDITION_POPULATION.name,
    MID_YEAR_ESTIMATES.name: EDITION_POPULATION.name,
    MID_YEAR_TOTALS.name: EDITION_TOTALS.name,
    ANNUAL_COMPONENTS.name: EDITION_COMPONENTS.name,
}
"""The table that an edition must have rows in, to stand in for each."""
