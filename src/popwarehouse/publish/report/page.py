"""Putting the sections, their data and the scripts that draw them into one file."""

from dataclasses import replace
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TypeVar

import pandas as pd
from duckdb import DuckDBPyConnection
from jinja2 import Environment, PackageLoader

from popwarehouse.publish.build import Build
from popwarehouse.publish.credits import credits_of
from popwarehouse.publish.formats.pages import base_warnings, official_word
from popwarehouse.publish.report import (
    areas,
    census,
    findings,
    labour,
    migration,
    population,
    population_revisions,
    projections,
    quality,
    revisions,
    small_areas,
    warnings,
)
from popwarehouse.publish.report.boundaries import read_outlines
from popwarehouse.publish.report.parts import LOOKS, STATUSES, Point
from popwarehouse.publish.report.sources import whose_words
from popwarehouse.publish.sql import first_column, read_yaml
from popwarehouse.publish.today import holds_on

SECTIONS = (findings, warnings, revisions, projections, migration, labour, census, quality)
Dated = TypeVar("Dated", bound=Point)
MOST_TABLE_ROWS = 200
_SUBJECTS = ("population", "projections", "migration", "labour", "census")
_ORDER = ("findings", "warnings", "revisions", *_SUBJECTS, "quality")
_SCRIPTS = [
    "charts",
    "areas",
    "projection",
    "derived",
    "download",
    "reasons",
    "neighbourhoods",
    "profile",
    "search",
    "map",
    "compare",
    "page",
]
_OF_A_PROFILE = {"Official", "Provisional", "Forecast"}


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _shown(cell: object) -> str:
    if pd.isna(cell):
        return ""
    if isinstance(cell, float):
        return f"{cell:,.0f}" if cell.is_integer() else f"{cell:,.2f}"
    return f"{cell:,}" if isinstance(cell, int) else str(cell)


def _as_at(points: list[Dated], day: str | None) -> list[Dated]:
    """With no day, every quarter's point is kept, and the reader's clock picks among them."""
    if not day:
        return points
    return [replace(each, after=None, until=None) for each in points if holds_on(day, each.after, each.until)]


def write_page(connection: DuckDBPyConnection, build: Build, path: Path) -> list[Point]:
    """Gives the main points."""

    @cache
    def fetched(sql: str) -> pd.DataFrame:
        return connection.sql(sql).df()

    def query(sql: str) -> pd.DataFrame:
        """Several parts of the page ask for the same rows."""
        return fetched(sql).copy()

    areas.prepare(connection)
    sections = {module.__name__.rpartition(".")[2]: module.section(query) for module in SECTIONS}
    word, as_at = official_word(build.facts), build.settings.get("as_at")
    sections["population"] = population.section(query, word)
    codes = set(first_column(connection, "select distinct area_code from report_quarters"))
    small_codes = small_areas.shown_codes(connection)
    # A file of areas that are not shown is no fault, so every area is looked for.
    others = set(first_column(connection, "select distinct area_code from population_indicators"))
    outlines = read_outlines(build.input_folder, build.facts["inputs"], (codes | others) - small_codes, small_codes)
    small_paths = {code: outlines.paths[code] for code in sorted(small_codes & outlines.paths.keys())}
    paths = {code: path for code, path in outlines.paths.items() if code in codes and code not in small_codes}
    ((growth_year, age_year),) = connection.sql("from report_focus").fetchall()
    kinds = "select mode(area_type) from dim_area inner join report_years using (area_code) where is_lowest_area"
    top_area, key_figures = population.key_figures(query)
    age_groups = connection.sql("select distinct age_from, age_group from population_estimates order by all").fetchall()
    environment = Environment(loader=PackageLoader(__package__, "."), autoescape=True, trim_blocks=True)
    environment.filters["shown"] = _shown
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    leads = [point for name in ("population", "projections", "revisions") for point in sections[name].leads]
    main_points = _as_at([*leads, *(point for name in _SUBJECTS for point in sections[name].points)], as_at)
    context = areas.context(connection)
    statuses = connection.sql("select distinct status from report_quarters").fetchall()
    sources = credits_of(build.facts)
    whose = whose_words(query, sources, build.facts["data_origin"] == "simulated")
    page = environment.get_template("page.html").render(
        sections={
            name: each
            for name in _ORDER
            if (each := sections[name]).figures or each.points or (name == "population" and codes)
        },
        main_points=main_points,
        top_area=top_area,
        cards=_as_at([*sections["population"].cards, *sections["projections"].cards, *key_figures], as_at),
        own_places=population.own_places(query) if context["isNarrowed"] else "",
        kinds=[*context["smallKinds"], *context["groupKinds"]],
        facts=build.facts,
        base_warnings=base_warnings(build.facts),
        outlines=outlines,
        left_out=small_areas.left_out(connection),
        looks=LOOKS,
        meanings={status: meaning for status, (_, meaning) in STATUSES.items()},
        used_statuses=_OF_A_PROFILE.union(*statuses, *(each.statuses() for each in sections.values())),
        whose=whose,
        sources=sources,
        data={
            "release": build.facts["release"],
            "origin": build.facts["data_origin"],
            "looks": LOOKS,
            "yearFields": areas.YEAR_FIELDS,
            "asAt": as_at,
            "officialWord": word,
            "growthYear": growth_year,
            "ageYear": age_year,
            "ageGroups": [group for _, group in age_groups],
            "lowestKind": small_areas.finest_kind(connection) or first_column(connection, kinds)[0],
            "paths": paths,
            "smallPaths": small_paths,
            "ownWork": whose["own"],
            "officialSource": whose["official"],
            "otherNames": read_yaml(_asset("other_names.yml")),
            "warnings": warnings.for_profiles(query),
            "revisions": population_revisions.for_profiles(query),
            "twoFigures": migration.two_figures(query),
            **context,
            **small_areas.neighbourhoods(connection),
        },
        # Inside a script, only this character could end the data early.
        areas=areas.areas_json(connection).replace("<", "\\u003c") if codes else None,
        projected=projections.lines_json(connection).replace("<", "\\u003c"),
        derived=projections.derived_json(connection).replace("<", "\\u003c") if codes else "[]",
        style=_asset("page.css"),
        scripts=[_asset(f"{name}.js") for name in _SCRIPTS],
        most_rows=MOST_TABLE_ROWS,
    )
    path.write_text(page, encoding="utf-8")
    return [*map(Point, base_warnings(build.facts)), *main_points]
