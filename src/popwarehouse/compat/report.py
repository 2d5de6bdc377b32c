"""The report's writer, with the argument that version 0.1.0 took."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from popwarehouse.publish.build import Build
from popwarehouse.publish.report.page import write_page


def write_report(connection: DuckDBPyConnection, build: Build, path: Path, cache: Path | None = None) -> list[str]:
    return [point.text for point in write_page(connection, build, path) if not (point.after or point.until)]
