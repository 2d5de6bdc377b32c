"""What dbt's Python models need from the warehouse."""

import json
from typing import Any

import pandas as pd
from duckdb import DuckDBPyRelation


def sorted_rows(relation: DuckDBPyRelation, *key: str) -> pd.DataFrame:
    """A model's rows in a fixed order, so that no result depends on how DuckDB happened to store them."""
    return relation.order(", ".join(key) or "all").df()


def sorted_draws(relation: DuckDBPyRelation) -> pd.DataFrame:
    """Monthly draws by cell, without the point estimate. They are many, and Arrow converts their labels fastest."""
    rows = relation.filter("draw > 0").order("month, direction, nationality, draw")
    return rows.to_arrow_table().to_pandas(date_as_object=False)


def settings(relation: DuckDBPyRelation) -> dict[str, Any]:
    """The vars of this build, from int_settings."""
    return {name: json.loads(value) for name, value in relation.select("setting, value").fetchall()}
