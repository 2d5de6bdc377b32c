"""The release's .sql files, which may use Jinja, and the YAML beside them."""

import glob
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from duckdb import DuckDBPyConnection
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from popwarehouse.inputs.records.raw import literal

FOLDER = Path(__file__).parent


@cache
def _jinja() -> Environment:
    return Environment(loader=FileSystemLoader(FOLDER), undefined=StrictUndefined)


def render(path: str, **context: Any) -> str:
    """The path starts from this folder."""
    return _jinja().get_template(path).render(context)


def read_yaml(text: str) -> Any:
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def first_column(connection: DuckDBPyConnection, query: str) -> list[Any]:
    return [row[0] for row in connection.sql(query).fetchall()]


def parquet_file(path: Path) -> str:
    """SQL to read it, whatever its folders are called."""
    return f"read_parquet({literal(glob.escape(str(path)))}, hive_partitioning = false)"


def row_count(connection: DuckDBPyConnection, name: str, where: str = "true") -> int:
    return connection.execute(f"select count(*) from {name} where {where}").fetchall()[0][0]
