"""Putting the sections, their data and the scripts that draw them into one file."""

from importlib.resources import files
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection
from jinja2 import Environment, PackageLoader

from popwarehouse.publish.build import Build
from popwarehouse.publish.credits import credits_of
from popwarehouse.publish.formats.pages import base_warnings, for_its_base
from popwarehouse.publish.report import (
    areas,
    census,
    findings,
    labour,
    migration,
    population,
    projections,
    quality,
    revisions,
    small_areas,
)
from popwarehouse.publish.report.boundaries import read_outlines
from popwarehouse.publish.report.parts import LOOKS, STATUSES
from popwarehouse.publish.report.sources import whose_words
from popwarehouse.publish.sql import read_yaml

SECTIONS = (findings, revisions, population, projections, migration, labour, census, quality)
MOST_TABLE_ROWS = 200
_SUBJECTS = ("population", "projections", "migration", "labour", "census")
_SCRIPTS = ("charts", "areas", "projection", "derived", "download", "profile", "search", "map", "compare", "page")
_OF_A_PROFILE = {"Official", "Provisional", "Forecast"}


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _shown(cell: object) -> str:
    if pd.isna(cell):
        return ""
    if isinstance(cell, float):
        return f"{cell:,.0f}" if cell.is_integer() else f"{cell:,.2f}"
    return f"{cell:,}" if isinstance(cell, int) else str(cell)


def write_page(connection: DuckDBPyConnection, build: Build, path: Path) -> list[str]:
    """Gives the main points."""

    def query(sql: str) -> pd.DataFrame:
        return connection.sql(sql).df()

    areas.prepare(connection)
    sections = {module.__name__.rpartition(".")[2]: module.section(query) for module in SECTIONS}
    codes = {code for (code,) in connection.sql("select distinct area_code from report_quarters").fetchall()}
    small_codes = small_areas.shown_codes(connection)
    # A file of areas that are not shown is no fault, so every area is looked for.
    others = {code for (code,) in connection.sql("select distinct area_code from population_indicators").fetchall()}
    outlines = read_outlines(build.input_folder, build.facts["inputs"], (codes | others) - small_codes, small_codes)
    small_paths = small_areas.with_groups(
        connection, {code: outlines.paths[code] for code in sorted(small_codes & outlines.paths.keys())}
    )
    paths = {code: path for code, path in outlines.paths.items() if code in codes and code not in small_codes}
    ((growth_year, age_year),) = connection.sql("from report_focus").fetchall()
    lowest = connection.sql(
        "select mode(area_type) from dim_area inner join report_years using (area_code) where is_lowest_area"
    ).fetchall()[0][0]
    top_area, key_figures = population.key_figures(query)
    age_groups = connection.sql("select distinct age_from, age_group from population_estimates order by all").fetchall()
    environment = Environment(loader=PackageLoader(__package__, "."), autoescape=True, trim_blocks=True)
    environment.filters["shown"] = _shown
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    main_points = [*sections["revisions"].leads, *(point for name in _SUBJECTS for point in sections[name].points)]
    sources = credits_of(build.facts)
    whose = whose_words(query, sources, build.facts["data_origin"] == "simulated")
    page = environment.get_template("page.html").render(
        sections={
            name: each
            for name, each in sections.items()
            if each.figures or each.points or (name == "population" and codes)
        },
        main_points=main_points,
        top_area=top_area,
        key_figures=key_figures,
        facts=build.facts,
        base_warnings=base_warnings(build.facts),
        outlines=outlines,
        left_out=small_areas.left_out(connection),
        looks=LOOKS,
        meanings={status: meaning for status, (_, meaning) in STATUSES.items()},
        used_statuses=_OF_A_PROFILE.union(*(each.statuses() for each in sections.values())),
        whose=whose,
        sources=sources,
        data={
            "release": build.facts["release"],
            "origin": build.facts["data_origin"],
            "looks": LOOKS,
            "yearFields": areas.YEAR_FIELDS,
            "lastHeadline": connection.sql("select last_quarter::varchar from report_reach").fetchall()[0][0],
            "growthYear": growth_year,
            "ageYear": age_year,
            "ageGroups": [group for _, group in age_groups],
            "lowestKind": small_areas.finest_kind(connection) or lowest,
            "paths": paths,
            "smallPaths": small_paths,
            "ownWork": whose["own"],
            "officialSource": whose["official"],
            "otherNames": read_yaml(_asset("other_names.yml")),
            **areas.context(connection),
        },
        # Inside a script, only this character could end the data early.
        areas=areas.areas_json(connection).replace("<", "\\u003c") if codes else None,
        projected=projections.lines_json(connection).replace("<", "\\u003c"),
        derived=projections.derived_json(connection).replace("<", "\\u003c") if codes else "[]",
        style=_asset("page.css"),
        scripts=[_asset(f"{name}.js") for name in _SCRIPTS],
        most_rows=MOST_TABLE_ROWS,
    )
    path.write_text(for_its_base(page, build.facts), encoding="utf-8")
    return [*base_warnings(build.facts), *(for_its_base(point.text, build.facts) for point in main_points)]
