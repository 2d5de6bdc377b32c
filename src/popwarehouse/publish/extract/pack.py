"""The sheets and the cover of one area's workbook."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.extract.main_points import main_points
from popwarehouse.publish.extract.names import Area
from popwarehouse.publish.formats.accessible import Cover, Page, write_pages
from popwarehouse.publish.formats.pages import (
    SIMULATED,
    Sheet,
    about_the_release,
    is_simulated,
    read_pages,
    titled,
)
from popwarehouse.publish.report.words import people, place
from popwarehouse.publish.scope import is_narrowed
from popwarehouse.publish.sql import render, row_count

_STATUSES = (
    "An official figure is a published mid-year estimate. A provisional one is worked out here from data, and a forecast "
    "is worked out here where the data have yet to come."
)
_INTERVALS = (
    "The true figure should lie between its 95% bounds 19 times in 20. The bounds are worked out here, except where a "
    "publisher gave its own for a total, as the worksheet History shows."
)
_PROJECTION = (
    "A projection shows what would follow if its assumptions held. It is worked out here, and does not foresee policy."
)
_DERIVED = (
    "Each forecast is the projected people times a rate, in its own unit. For pupils, 2030 is the school year 2030/31.",
    "The bounds allow for error in the people, and for pupils in the rolls. They do not allow for error in other rates.",
)
_GROUP = "A group's figures are sums of its members. If they are a best fit, they differ from a publisher's own for it."
_OVERLAP = "Rows overlap, so look one up and do not sum them."
_NARROWED = "This release has only some areas, so it may lack some within this one, and likens none to it."
_SMALL_COLUMNS = "ward|national_deprivation_decile"
_AUTHORITIES = ("Local authority", "County", "Local area")


def _query(name: str, **options: bool) -> str:
    return render(f"extract/sheets/{name}.sql", **options)


def _sheets(focus: Any) -> dict[str, Sheet]:
    name = place(focus.area_name)
    comparison = (f"The comparison area is {place(focus.comparison_name)}.",) if pd.notna(focus.comparison_name) else ()
    return {
        "Quality_findings": Sheet(
            f"Unusual figures for {name}, to be read before the other tables are quoted",
            _query("findings"),
            optional="accepted_because",
        ),
        "History": Sheet(
            f"Population of {name} at each mid-year",
            _query("history"),
            ("A mid-year is 30 June. Across a series break, not all of the change is real.", *comparison),
            optional="comparison.*|median_age|people_aged.*",
        ),
        "Ages": Sheet(
            f"Population of {name} by age group and sex",
            _query("ages"),
            ("Persons are the sum of the rounded figures for females and males.", *comparison),
            optional="comparison.*|.*_95",
        ),
        "Single_ages": Sheet(f"Population of {name} by single year of age, as published", _query("single_ages")),
        "Denominators": Sheet(
            f"Denominators for {name} by period, sex and age band, with intervals",
            _query("denominators"),
            (
                _OVERLAP,
                "Calendar and financial years hold person-years. Other periods hold the people on their last day.",
            ),
        ),
        "Components": Sheet(
            f"Components of change in {name}, in years to June",
            _query("components"),
            (
                "A later revision is what a newer edition added to a year's change after its components were published.",
                "Net figures and other change are worked out here from each authority's flows, so they can differ a little "
                "from a publisher's own.",
            ),
        ),
        "Components_by_quarter": Sheet(
            f"Components of change in {name}, by quarter",
            _query("quarters"),
            ("The status is that of the closing population. Quarterly components are worked out here.",),
            optional="moves_.*|.*migration",
        ),
        "Projections": Sheet(f"Projected population of {name}", _query("projections", by_age=False), (_PROJECTION,)),
        "Projections_by_age": Sheet(
            f"Projected population of {name} by sex and age band",
            _query("projections", by_age=True),
            (_PROJECTION, _OVERLAP),
        ),
        "Projection_components": Sheet(
            f"Projected components of change in {name}, in years to June",
            _query("projection_components"),
            (_PROJECTION,),
        ),
        "Projection_assumptions": Sheet(
            "What each projection assumes",
            _query("projection_assumptions"),
            ("The other scenarios keep the principal's assumptions unless a row says otherwise.",),
        ),
        "Derived_forecasts": Sheet(
            f"Households, pupils and other forecasts for {name}",
            _query("derived", within=False),
            _DERIVED,
            optional="average_household_size",
        ),
        "Derived_small_areas": Sheet(
            f"Households, pupils and other forecasts for the small areas within {name}, and for groups of them",
            _query("derived", within=True),
            (*_DERIVED, "It has the first two years, the last, and every fifth."),
            optional="average_household_size",
        ),
        "Official_projections": Sheet(f"ONS's own projections for {name}", _query("official_projections")),
        "Areas_within": Sheet(
            f"The areas within {name}",
            _query("areas_within"),
            ("To count each person once, keep the rows where Lowest area is Yes.",),
        ),
        "Small_areas": Sheet(
            f"Population of the small areas within {name}, and of groups of them",
            _query("small_areas", by_age=False),
            ("Each area type counts the same people again. Decile 1 is the most deprived.", _GROUP),
            optional=_SMALL_COLUMNS,
        ),
        "Small_areas_by_age": Sheet(
            f"Population of the small areas within {name}, and of groups of them, by age band",
            _query("small_areas", by_age=True),
            (_OVERLAP,),
            optional=_SMALL_COLUMNS,
        ),
        "Ward_projections": Sheet(
            f"Projected population of the wards within {name}, by scenario and year",
            _query("ward_projections"),
            (_PROJECTION, _GROUP, "Each scenario counts the same people again."),
        ),
    }


def _similar(connection: DuckDBPyConnection, focus: Any) -> dict[str, Sheet]:
    """The area's own figures go in a note, so that the table has only its neighbours."""
    kind, name, year = (
        "authorities" if focus.level in _AUTHORITIES else "areas",
        place(focus.area_name),
        focus.age_day.year,
    )
    notes = [
        "Likeness is measured on the shares of people in each age group, and less on size and growth. It takes no account of "
        "deprivation or of the economy.",
        "A distance of 0 is the same in every way, and 1 is as far apart as two picked at random.",
    ]
    for own in connection.sql("from similar_areas where rank = 0").df().itertuples():
        figures = {
            f"{people(own.population)} people": own.population,
            f"growth of {own.growth_percent:.1f}%": own.growth_percent,
            f"a median age of {own.median_age:.1f}": own.median_age,
            f"{own.aged_0_to_15_percent:.1f}% aged 0 to 15": own.aged_0_to_15_percent,
            f"{own.aged_65_and_over_percent:.1f}% aged 65 and over": own.aged_65_and_over_percent,
        }
        notes += [f"Growth is from {own.growth_from} to {year}."] if pd.notna(own.growth_from) else []
        notes.append(
            f"For comparison, {name} has {listed([text for text, each in figures.items() if pd.notna(each)])}."
        )
    sheet = Sheet(
        f"The {kind} most like {name}, at mid-{year}",
        "select * exclude (growth_from) from similar_areas where rank > 0 order by rank",
        tuple(notes),
        optional="growth_percent|median_age|aged_.*",
    )
    return {f"Similar_{kind}": sheet}


def write_extract(connection: DuckDBPyConnection, manifest: Mapping[str, Any], area: Area, path: Path) -> list[str]:
    """The workbook's remarks on what the release lacks for this area."""
    connection.execute("set variable area = ?", [area.code])
    connection.execute(render("extract/focus.sql"))
    connection.execute(f"create or replace temporary table similar_areas as {render('extract/similar.sql')}")
    (focus,) = connection.sql("from focus").df().itertuples()
    name, pages = place(area.name), {}
    if len(points := main_points(connection, focus, manifest)):
        pages["Main_points"] = Page(
            titled(f"Main points for {name}", manifest), ["This worksheet contains one table."], points
        )
    # Among a few authorities, the likest of them would not be like it at all.
    is_among_few = is_narrowed(manifest["settings"]) and not focus.is_small
    pages |= read_pages(connection, _sheets(focus) | ({} if is_among_few else _similar(connection, focus)), manifest)
    remarks = [*_left_out(connection, focus, pages), *([_NARROWED] if is_among_few else [])]
    is_doubtful = "Quality_findings" in pages and (pages["Quality_findings"].rows["kind"] == "Doubtful").any()
    cover = Cover(
        title=titled(f"Population of {name}", manifest),
        intro=[
            *([SIMULATED] if is_simulated(manifest) else []),
            f"Figures for {area.name} ({area.level}, {area.code}), from release {manifest['release']}.",
            *(["Some figures are doubtful. The worksheet Quality_findings lists them."] if is_doubtful else []),
            *([_GROUP] if focus.is_group else []),
            *remarks,
        ],
        about=[_STATUSES, _INTERVALS, *about_the_release(manifest)],
    )
    write_pages(path, cover, pages)
    return remarks


def _left_out(connection: DuckDBPyConnection, focus: Any, pages: Mapping[str, Page]) -> list[str]:
    """Only what the release has for other areas is missed."""
    missed = {
        "projections": "Projections" not in pages
        and not focus.is_small
        and row_count(connection, "population_projection_bands"),
        "small areas": "Small_areas" not in pages and not focus.is_small and row_count(connection, "small_areas"),
    }
    if not (kinds := [kind for kind, is_missed in missed.items() if is_missed]):
        return []
    return [f"This release has {listed(kinds)} only for other areas."]
