"""The finished build in a warehouse, and whether it may be released."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

import duckdb

from popwarehouse.inputs.assembly.fingerprint import input_hashes
from popwarehouse.inputs.faults import listed
from popwarehouse.inputs.records.raw import literal
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.credits import find_credits
from popwarehouse.publish.formats.side_by_side import side_by_side
from popwarehouse.publish.own_models import obstacles


@dataclass(frozen=True)
class Table:
    """A released table's documentation."""

    description: str
    key: list[str]
    columns: dict[str, tuple[str, str]]
    """Each column's description and unit."""
    subjects: tuple[str, ...] = ()
    is_users_own: bool = False
    references: dict[str, str] = field(default_factory=dict)
    """For a fact, the dimension and column that each of its codes joins to."""
    disclosure: dict[str, str] | None = None
    """The columns' `meta.disclosure`. None if the build did not record it."""

    def with_unit(self, *units: str) -> list[str]:
        return [name for name, (_, unit) in self.columns.items() if unit in units]


@dataclass(frozen=True)
class Build:
    tables: dict[str, Table]
    facts: dict[str, Any]
    """The manifest's account of inputs, settings, versions and tests."""
    input_folder: Path | None = None

    @property
    def settings(self) -> dict[str, Any]:
        return self.facts["settings"]


@dataclass(frozen=True)
class _Record:
    """A target's last run. Version 0.1.0 did not record the target, and released whatever it found."""

    inputs: str | None
    outcome: str | None
    target: str = "duckdb"
    is_production: bool = True
    schema: str = "inputs"


def destination(warehouse: Path, folder: Path, target: str | None) -> tuple[Path, str]:
    """Where a target's releases go, and its name. With none named it is production, or the file's only target."""
    with duckdb.connect() as connection:
        records = _records(connection, warehouse)
    if target is None and len(records) == 1:
        target = records[0].target
    record = _pick(records, target)
    apart = folder / "targets" / re.sub(r"[^\w-]", "_", record.target)
    return folder if record.is_production else apart, record.target


def load_build(
    connection: duckdb.DuckDBPyConnection, warehouse: Path, inputs: Path | None, target: str | None = None
) -> Build:
    """Copy the marts into the connection. The warehouse is held only this long, so that it is soon free to build.

    Any target but production has to be named.
    """
    # A view names its database, so the file must go by the name that it was built under.
    last = _pick(_records(connection, warehouse), target).outcome
    with _attached(connection, warehouse, json.loads(last or "{}").get("database", "built")) as database:
        record = _pick(_read_records(connection, database), target)
        started, outcome = _checked(record, inputs)
        ours = dict(sorted(item for item in outcome["marts"].items() if not item[1].get("is_users_own")))
        copies = [partial(_copy, database=database, name=name, mart=mart) for name, mart in ours.items()]
        tables = dict(zip(ours, side_by_side(connection, copies), strict=True))
        # A user's own come after, since none may take a name that is in use.
        for name in sorted(outcome["marts"].keys() - ours.keys()):
            tables[name] = _copy(connection, database, name, outcome["marts"][name])
    settings = {
        name: json.loads(value)
        for name, value in connection.sql("select setting, value from build_settings").fetchall()
    }
    origin = connection.sql("select max(data_origin) from build_status").fetchall()[0][0]
    label = {"data_origin": tables["build_status"].columns["data_origin"]}
    for name, table in tables.items():
        if table.is_users_own:
            connection.execute(f"alter table {name} add if not exists data_origin varchar default {literal(origin)}")
            described = label | table.columns
            tables[name] = replace(table, columns={each: described[each] for each in connection.table(name).columns})
    folder = inputs or Path(started["folder"])
    sources = [] if origin == "simulated" else find_credits(folder, started["hashes"], started.get("readers"))
    facts = {
        "data_origin": origin,
        "target": record.target,
        "methods": dict(connection.sql("select method, status from build_status").fetchall()),
        "inputs": started["hashes"],
        "sources": [asdict(credit) | {"files": list(credit.files)} for credit in sources],
        "settings": settings,
        "seed": settings["random_seed"],
        "versions": started["versions"],
        "tests": dict(sorted(outcome["tests"].items())),
    }
    return Build(tables, facts, folder)


@contextmanager
def last_run(connection: duckdb.DuckDBPyConnection, warehouse: Path, target: str | None) -> Iterator[dict[str, Any]]:
    """Keep the warehouse attached, and say where the target's tables are. A selection will do, if nothing in it failed."""
    records = _records(connection, warehouse)
    record = records[0] if target is None and len(records) == 1 else _pick(records, target)
    outcome = json.loads(record.outcome or "{}")
    if not outcome or outcome["failed"] or outcome["is_sampled"]:
        raise ReleaseError("The last build failed, did not finish or used a sample; run popwarehouse build again")
    with _attached(connection, warehouse, outcome.get("database", "built")) as database:
        where = {"database": database, "schema": record.schema, "has_other_targets": len(records) > 1}
        yield json.loads(record.inputs or "{}") | where


@contextmanager
def _attached(connection: duckdb.DuckDBPyConnection, warehouse: Path, database: str) -> Iterator[str]:
    if not warehouse.is_file():
        raise ReleaseError(f"There is no warehouse at {warehouse}; run dbt build first")
    try:
        connection.execute(f'attach {literal(warehouse)} as "{database}" (read_only)')
    except duckdb.IOException as error:
        raise ReleaseError(f"{warehouse} cannot be read; is a build running? ({str(error).splitlines()[0]})") from None
    try:
        yield database
    finally:
        connection.execute(f'detach "{database}"')


def _records(connection: duckdb.DuckDBPyConnection, warehouse: Path) -> list[_Record]:
    with _attached(connection, warehouse, "built") as database:
        return _read_records(connection, database)


def _read_records(connection: duckdb.DuckDBPyConnection, database: str) -> list[_Record]:
    query = """
        select schema_name from duckdb_tables()
        where database_name = ? and table_name = 'build_record' and schema_name like '%inputs' order by all
    """
    fields = "columns('^(inputs|outcome|target|is_production)$')"
    return [
        replace(_Record(*row), schema=schema)
        for (schema,) in connection.execute(query, [database]).fetchall()
        for row in connection.sql(f'select {fields} from "{database}"."{schema}".build_record').fetchall()
    ]


def _pick(records: list[_Record], target: str | None) -> _Record:
    found = [record for record in records if (record.target == target if target else record.is_production)]
    if records and not found:
        built = listed(sorted({record.target for record in records}), last="or")
        raise ReleaseError(f"This warehouse has no build of the {target or 'production'} target; use --target {built}")
    # A target whose schemas were renamed leaves a withdrawn record behind.
    finished = [record for record in found if record.outcome]
    if len(finished) > 1:
        raise ReleaseError(
            f"This warehouse has {len(finished)} builds of the {target or 'production'} target; name one with --target, or drop the old one's schemas"
        )
    return next(iter(finished or found), _Record(None, None))


def _copy(connection: duckdb.DuckDBPyConnection, database: str, name: str, mart: dict[str, Any]) -> Table:
    relation = f'"{database}"."{mart["schema"]}"."{mart.get("alias", name)}"'
    try:
        if mart.get("is_users_own") and (found := list(obstacles(connection, name, mart, relation))):
            raise ReleaseError(f"The model {name} cannot be released: {'; '.join(found)}")
        connection.execute(f"create table {name} as from {relation} order by {', '.join(mart['key'])}")
    except (duckdb.ProgrammingError, duckdb.DataError) as error:
        raise ReleaseError(f"The model {name} cannot be read ({str(error).splitlines()[0]})") from None
    columns = {column: (description.strip(), unit) for column, description, unit in mart["columns"]}
    subjects = () if mart.get("is_users_own") else tuple(mart["subjects"])
    table = Table(mart["description"].strip(), mart["key"], columns, subjects, mart.get("is_users_own", False))
    return replace(table, disclosure=mart.get("disclosure"))


def _checked(record: _Record, inputs: Path | None) -> tuple[dict[str, Any], dict[str, Any]]:
    if not record.inputs or not record.outcome:
        raise ReleaseError("The last run was not a whole dbt build, or did not finish; run dbt build with no selection")
    started, outcome = json.loads(record.inputs), json.loads(record.outcome)
    for kind, verb in (("failed", "failed"), ("skipped", "were skipped"), ("not_run", "did not run")):
        if names := [name.split(".")[2] if "." in name else name for name in outcome[kind]]:
            raise ReleaseError(f"In the last build, these {verb}: {listed(names)}")
    if stale := outcome.get("stale"):
        raise ReleaseError(f"The last build was retried after a change to {listed(stale)}; run dbt build again")
    if outcome["is_sampled"]:
        raise ReleaseError("The last build used --empty or --sample")
    now, then = input_hashes(inputs or Path(started["folder"])), started["hashes"]
    if changed := sorted(name for name in now | then if now.get(name) != then.get(name)):
        raise ReleaseError(f"The inputs have changed since the last build ({listed(changed)}); run dbt build again")
    return started, outcome
