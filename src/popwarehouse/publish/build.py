"""The finished build in a warehouse, and whether it may be released."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from popwarehouse.fingerprint import input_hashes
from popwarehouse.inputs.faults import listed
from popwarehouse.inputs.records.raw import literal
from popwarehouse.publish import ReleaseError


@dataclass(frozen=True)
class Table:
    """A released table's documentation."""

    description: str
    key: list[str]
    columns: dict[str, tuple[str, str]]
    """Each column's description and unit."""
    subjects: tuple[str, ...] = ()

    def with_unit(self, *units: str) -> list[str]:
        return [name for name, (_, unit) in self.columns.items() if unit in units]


@dataclass(frozen=True)
class Build:
    tables: dict[str, Table]
    facts: dict[str, Any]
    """The manifest's account of inputs, settings, versions and tests."""

    @property
    def settings(self) -> dict[str, Any]:
        return self.facts["settings"]


def load_build(connection: duckdb.DuckDBPyConnection, warehouse: Path, inputs: Path | None) -> Build:
    """Copy the marts into the connection. The warehouse is held only this long, so that it is soon free to build."""
    if not warehouse.is_file():
        raise ReleaseError(f"There is no warehouse at {warehouse}; run dbt build first")
    try:
        connection.execute(f"attach {literal(warehouse)} as built (read_only)")
    except duckdb.IOException as error:
        raise ReleaseError(f"{warehouse} cannot be read; is a build running? ({str(error).splitlines()[0]})") from None
    try:
        started, outcome = _checked_record(connection, inputs)
        tables = {}
        for name, mart in sorted(outcome["marts"].items()):
            columns = {column: (description.strip(), unit) for column, description, unit in mart["columns"]}
            tables[name] = Table(mart["description"].strip(), mart["key"], columns, tuple(mart["subjects"]))
            connection.execute(
                f'create table {name} as from built."{mart["schema"]}".{name} order by {", ".join(mart["key"])}'
            )
    finally:
        connection.execute("detach built")
    settings = {
        name: json.loads(value)
        for name, value in connection.sql("select setting, value from build_settings").fetchall()
    }
    facts = {
        "data_origin": connection.sql("select max(data_origin) from build_status").fetchall()[0][0],
        "methods": dict(connection.sql("select method, status from build_status").fetchall()),
        "inputs": started["hashes"],
        "settings": settings,
        "seed": settings["random_seed"],
        "versions": started["versions"],
        "tests": dict(sorted(outcome["tests"].items())),
    }
    return Build(tables, facts)


def _checked_record(
    connection: duckdb.DuckDBPyConnection, inputs: Path | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    try:
        ((started, ended),) = connection.sql("select inputs, outcome from built.inputs.build_record").fetchall()
    except duckdb.CatalogException:
        started = ended = None
    if not started or not ended:
        raise ReleaseError("The last run was not a whole dbt build, or did not finish; run dbt build with no selection")
    started, outcome = json.loads(started), json.loads(ended)
    for kind, verb in (("failed", "failed"), ("skipped", "were skipped"), ("not_run", "did not run")):
        if names := [name.split(".")[2] if "." in name else name for name in outcome[kind]]:
            raise ReleaseError(f"In the last build, these {verb}: {listed(names)}")
    if outcome["is_sampled"]:
        raise ReleaseError("The last build used --empty or --sample")
    now, then = input_hashes(inputs or Path(started["folder"])), started["hashes"]
    if changed := sorted(name for name in now | then if now.get(name) != then.get(name)):
        raise ReleaseError(f"The inputs have changed since the last build ({listed(changed)}); run dbt build again")
    return started, outcome
