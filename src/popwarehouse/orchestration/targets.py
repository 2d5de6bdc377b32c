"""Keeping the targets that share a database file apart."""

import json
from typing import Any

from duckdb import DuckDBPyConnection

from popwarehouse.orchestration import Refusal
from popwarehouse.orchestration.invocation import Invocation
from popwarehouse.orchestration.memory import first_row, input_schemas


def _marts_schema(record: dict[str, Any]) -> str:
    if "marts_schema" in record:
        return record["marts_schema"].lower()
    return json.loads(record["outcome"])["marts"]["build_status"]["schema"].lower() if record["outcome"] else "main"


def _overlapping(connection: DuckDBPyConnection, schema: str, invocation: Invocation) -> dict[str, dict[str, Any]]:
    """The records of builds whose tables this target would write over."""
    records = {each: first_row(connection, each, "build_record") for each in input_schemas(connection)}
    return {
        each: record
        for each, record in records.items()
        if record and (each == schema or _marts_schema(record) == invocation.marts_schema.lower())
    }


def check_apart(connection: DuckDBPyConnection, schema: str, invocation: Invocation) -> None:
    if invocation.is_production:
        return
    for record in _overlapping(connection, schema, invocation).values():
        # Version 0.1.0 did not record the target.
        was_production = invocation.production_warehouse == invocation.warehouse and (
            schema == "inputs" or _marts_schema(record) == "main"
        )
        if record.get("is_production", was_production):
            raise Refusal(
                f"The target {invocation.target} would write over the tables of the production target, "
                f"{record.get('target', invocation.production_target)}. Give it a `schema` or `path` of its own in "
                f"profiles.yml, or set `production_target: {invocation.target}` under vars in dbt_project.yml."
            )


def withdraw_others(connection: DuckDBPyConnection, schema: str, invocation: Invocation) -> None:
    """A record in another schema no longer describes marts that this target rebuilds."""
    for other in _overlapping(connection, schema, invocation).keys() - {schema}:
        connection.execute(f'update "{other}".build_record set outcome = null')
