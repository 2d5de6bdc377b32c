"""A file of records as SQL: its cells as stored, under their declared names, with source_file and source_line."""

import glob
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from popwarehouse.inputs.declaration import Input, Kind
from popwarehouse.inputs.faults import Fault, InputError, Note, unopenable
from popwarehouse.inputs.files.databases import ZONED_TIME, quoted, zone_note
from popwarehouse.inputs.files.layout import locate_columns
from popwarehouse.inputs.files.sheets import Sheet, file_format, parquet_parts
from popwarehouse.inputs.records.batches import read_batches
from popwarehouse.inputs.values import cells
from popwarehouse.runtime.schema import input_schema


@dataclass
class RawRecords:
    sql: str
    file: str
    findings: list[Fault | Note]
    delimiter: str | None = None


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def open_records(connection: duckdb.DuckDBPyConnection, path: Path, declaration: Input) -> RawRecords:
    try:
        if file_format(path) == "parquet":
            return _scan(connection, path.absolute(), declaration)
        return _copy(connection, path, declaration)
    except (OSError, duckdb.IOException, duckdb.InvalidInputException) as error:
        raise unopenable(path.name, str(error).splitlines()[0]) from None


def _scan(connection: duckdb.DuckDBPyConnection, path: Path, declaration: Input) -> RawRecords:
    parts = parquet_parts(path) if path.is_dir() else [path]
    if lost := [part for part in parts if not part.is_file()]:
        problem = "cannot be opened; it is a broken link, or a folder that may not be read"
        raise InputError.at(lost[0].relative_to(path.parent).as_posix(), problem)
    is_partitioned = any("=" in str(part.parent.relative_to(path.parent)) for part in parts)
    scan = (
        f"read_parquet([{', '.join(literal(glob.escape(str(part))) for part in parts)}], union_by_name = true, "
        f"hive_partitioning = {is_partitioned}, hive_types_autocast = false)"
    )
    stored = connection.sql(f"from {scan}")
    types = dict(zip(stored.columns, map(str, stored.types), strict=True))
    names = [name for name in types if not name.startswith("__index_level_")]
    positions, findings = locate_columns(Sheet(path.name, [names], [0]), 0, declaration)
    columns = []
    for name, at in positions.items():
        cell = quoted(names[at])
        if types[names[at]] == ZONED_TIME:
            zone = _zone(parts[0], names[at])
            findings.append(zone_note(path.name, zone))
            cell = _local_time(cell, zone)
        columns.append(f"{cell} as {name}")
    columns += [
        f"filename[{len(str(path)) - len(path.name) + 1}:] as source_file",
        "file_row_number + 1 as source_line",
    ]
    return RawRecords(f"(select {', '.join(columns)} from {scan})", path.name, findings)


def _zone(part: Path, column: str) -> str:
    """The zone that the file names. The machine's own would date the same file differently elsewhere."""
    schema = pq.read_schema(part)
    return getattr(schema.field(column).type, "tz", None) or "UTC" if column in schema.names else "UTC"


def _local_time(cell: str, zone: str) -> str:
    if zone.startswith(("+", "-")):
        return f"timezone('UTC', {cell}) {zone[0]} interval {literal(zone[1:])}"
    return f"timezone({literal(zone)}, {cell})"


def _copy(connection: duckdb.DuckDBPyConnection, path: Path, declaration: Input) -> RawRecords:
    raw = RawRecords(f"{input_schema(connection)}.{declaration.name}_text", path.name, [])
    identifiers = {column.name for column in declaration.columns if column.kind is Kind.IDENTIFIER}
    for number, batch in enumerate(read_batches(path, declaration)):
        frame = batch.cells.drop(batch.misshapen)
        columns = {"source_line": pa.array(frame.pop("source_line"), pa.int64())}
        for name, column in frame.items():
            read = cells.identifier if name in identifiers else cells.text
            is_ready = batch.delimiter and name not in identifiers
            columns[name] = pa.array(column if is_ready else column.map(read), pa.string())
        connection.register("batch", pa.table(columns))
        connection.execute(f"insert into {raw.sql} from batch" if number else f"create table {raw.sql} as from batch")
        raw.findings += batch.findings
        raw.delimiter = batch.delimiter
    connection.unregister("batch")
    return raw
