"""What each dbt source is loaded with."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.declared import INPUTS
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.reports import REPORTS


def source_table(folder: InputFolder, name: str, connection: DuckDBPyConnection) -> pa.Table:
    if name in REPORTS:
        return REPORTS[name](folder)
    if INPUTS[name].is_records:
        # dbt would copy the rows, so it gets their count, and staging reads the view beside it.
        return pa.table({"records": [folder.records(name, connection)]})
    return folder.table(name)
