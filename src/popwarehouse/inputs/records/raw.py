"""A file of records as SQL: its cells as stored, under their declared names, with source_file and source_line."""

import glob
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa

from popwarehouse.inputs.declaration import Input, Kind
from popwarehouse.inputs.faults import Fault, InputError, Note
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
        problem = f"the file cannot be opened ({str(error).splitlines()[0]}); save or download it again"
        raise InputError([Fault(path.name, problem)]) from None


def _scan(connection: duckdb.DuckDBPyConnection, path: Path, declaration: Input) -> RawRecords:
    parts = parquet_parts(path) if path.is_dir() else [path]
    is_partitioned = any("=" in str(part.parent.relative_to(path.parent)) for part in parts)
    scan = (
        f"read_parquet([{', '.join(literal(glob.escape(str(part))) for part in parts)}], union_by_name = true, "
        f"hive_partitioning = {is_partitioned}, hive_types_autocast = false)"
    )
    names = [name for name in connection.sql(f"from {scan}").columns if not name.startswith("__index_level_")]
    positions, findings = locate_columns(Sheet(path.name, [names], [0]), 0, declaration)
    columns = ['"{}" as {}'.format(names[at].replace('"', '""'), name) for name, at in positions.items()]
    columns += [
        f"filename[{len(str(path)) - len(path.name) + 1}:] as source_file",
        "file_row_number + 1 as source_line",
    ]
    return RawRecords(f"(select {', '.join(columns)} from {scan})", path.name, findings)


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
