"""tables.xlsx: the headline tables as an accessible workbook.

- `Quality_findings`: Doubtful figures. One that is unusual but exactly as its publisher issued it is not listed
- `Population`, `Population_by_quarter`, `Population_by_age`: The latest quarter with data for every area, and the
  series and ages of the highest areas, with 95% intervals
- `Denominators`: Every area and group by band, with 95% intervals. The latest official mid-year and the latest with
  data are by sex. The latest calendar and financial years are for persons
- `Indicators`: Median age, dependency and growth
- `Projections`, `Projections_by_age`, `Projection_assumptions`: Each scenario's totals, and the principal's bands.
  With over 30 areas, totals are for every fifth year and bands for every tenth, and the last year is always there
- `Small_areas`, `Small_areas_by_age`: The latest mid-year with data, up to 5,000 rows each. Any other sheet stops
  at 50,000, and a sheet that is cut says so
- `Migration`, `Labour_market` and others: The other subjects' headlines, revisions, notes and sources
"""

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
