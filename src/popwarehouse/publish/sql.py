"""The release's .sql files, which may use Jinja, and the YAML beside them."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml
from duckdb import DuckDBPyConnection
from jinja2 import Environment, FileSystemLoader, StrictUndefined

FOLDER = Path(__file__).parent


@cache
def _jinja() -> Environment:
    return Environment(loader=FileSystemLoader(FOLDER), undefined=StrictUndefined)


def render(path: str, **context: Any) -> str:
    """The path starts from this folder."""
    return _jinja().get_template(path).render(context)


def read_yaml(text: str) -> Any:
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def row_count(connection: DuckDBPyConnection, name: str, where: str = "true") -> int:
    return connection.execute(f"select count(*) from {name} where {where}").fetchall()[0][0]
