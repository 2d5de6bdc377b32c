"""tables.xlsx: the headline tables as an accessible workbook. headlines.py lists its sheets."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Build
from popwarehouse.publish.formats.accessible import Cover, write_pages
from popwarehouse.publish.formats.headlines import SHEETS
from popwarehouse.publish.formats.pages import SIMULATED, about_the_release, is_simulated, read_pages, titled
from popwarehouse.publish.sql import render


def write_workbook(connection: DuckDBPyConnection, build: Build, path: Path) -> None:
    connection.execute(render("formats/sheets/shared.sql"))
    # One line of notes keeps every table's headings on the third row, where scripts look for them.
    pages = {
        name: page._replace(lines=[" ".join(page.lines)])
        for name, page in read_pages(connection, SHEETS, build.facts).items()
    }
    cover = Cover(
        title=titled(f"Population statistics: release {build.facts['release']}", build.facts),
        intro=[
            SIMULATED if is_simulated(build.facts) else "Estimates from the supplied inputs.",
            *(["Some figures are doubtful. The first worksheet lists them."] if "Quality_findings" in pages else []),
        ],
        about=[
            "Headline tables only. Every table is in the release's Parquet, CSV and DuckDB files.",
            "Areas lie within one another, so keep to one level before you add rows up.",
            *about_the_release(build.facts),
        ],
    )
    write_pages(path, cover, pages)
