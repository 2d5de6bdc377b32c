"""Putting the sections and the chart library into one file."""

from importlib.metadata import version
from pathlib import Path

import altair as alt
import pandas as pd
import vl_convert
from duckdb import DuckDBPyConnection
from jinja2 import Environment, PackageLoader

from popwarehouse.publish.build import Build
from popwarehouse.publish.report import census, findings, labour, migration, population, quality

SECTIONS = (findings, population, migration, labour, census, quality)
MOST_TABLE_ROWS = 200
_EXPORTS = "window.vegaEmbed = vegaEmbed;"


def _chart_library(cache: Path) -> str:
    """Vega, bundled from vl-convert's own copy. That takes seconds, so it is kept."""
    path = cache / f"vega-{version('vl-convert-python')}-{alt.VEGALITE_VERSION}.js"
    if not path.exists():
        cache.mkdir(exist_ok=True)
        unfinished = path.with_suffix(".part")
        unfinished.write_text(
            vl_convert.javascript_bundle(_EXPORTS, vl_version=alt.VEGALITE_VERSION.rsplit(".", 1)[0]), encoding="utf-8"
        )
        unfinished.replace(path)
    return path.read_text(encoding="utf-8")


def _shown(cell: object) -> str:
    if pd.isna(cell):
        return ""
    if isinstance(cell, float):
        return f"{cell:,.0f}" if cell.is_integer() else f"{cell:,.2f}"
    return f"{cell:,}" if isinstance(cell, int) else str(cell)


def write_report(connection: DuckDBPyConnection, build: Build, path: Path, cache: Path) -> None:
    sections = [module.section(lambda sql: connection.sql(sql).df()) for module in SECTIONS]
    environment = Environment(loader=PackageLoader("popwarehouse.publish.report", "."), autoescape=True)
    environment.filters["shown"] = _shown
    page = environment.get_template("page.html").render(
        sections=[section for section in sections if section.figures],
        facts=build.facts,
        library=_chart_library(cache),
        most_rows=MOST_TABLE_ROWS,
    )
    path.write_text(page, encoding="utf-8")
