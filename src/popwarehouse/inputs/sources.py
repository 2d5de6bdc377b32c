"""What each dbt source is loaded with."""

from contextlib import suppress

import pyarrow as pa
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.reports import REPORTS


def source_table(folder: InputFolder, name: str, connection: DuckDBPyConnection) -> pa.Table:
    if name == "reader_notes":
        # Otherwise its rows would depend on which records dbt had happened to load first.
        for records in (each.name for each in INPUTS.values() if each.is_personal and folder.has(each.name)):
            with suppress(InputError):
                folder.records(records, connection)
    if name in REPORTS:
        return REPORTS[name](folder)
    if INPUTS[name].is_personal:
        # dbt would copy the rows, so it gets their count, and staging reads the view beside it.
        return pa.table({"records": [folder.records(name, connection)]})
    return folder.table(name)
