"""`popwarehouse check`: a folder's faults, and the methods that it can run."""

from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from popwarehouse.inputs.assembly.advice import best_addition
from popwarehouse.inputs.codes import unknown_nationalities
from popwarehouse.inputs.declared import INPUTS, METHODS, projections, small_areas, timely
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.records.view import impossible_records
from popwarehouse.runtime.selection import absent_methods, leaving_out


def _count_rows(folder: InputFolder, name: str, connection: duckdb.DuckDBPyConnection) -> int:
    if name not in INPUTS or not INPUTS[name].is_personal:
        return folder.table(name).num_rows
    count = folder.records(name, connection)
    if faults := impossible_records(connection, INPUTS[name]) + unknown_nationalities(folder, name, connection):
        raise InputError(faults)
    return count


def check(path: Path) -> int:
    """Read and guard every input as a build would, and say which methods the folder allows."""
    folder = InputFolder(path)
    faults = []
    with TemporaryDirectory() as scratch, duckdb.connect(Path(scratch, "check.duckdb")) as connection:
        for name in INPUTS | timely.TABLES | projections.TABLES | small_areas.TABLES:
            try:
                if rows := _count_rows(folder, name, connection):
                    print(f"{name}: {rows:,} rows")
            except InputError as error:
                faults += error.faults
    for note in folder.notes():
        print(f"{note.severity}: {note.file}: {note.message}")
    if faults:
        raise InputError(faults)
    for method in METHODS:
        is_ready = any(map(folder.has, (method.lead, *method.other_leads)))
        lacks = f"unless the var {method.lead} is set" if method.is_led_by_var else f"as there is no {method.lead}"
        print(f"{method.name}: {'ready' if is_ready else f'skipped, {lacks}'}")
    print("This builds only what the folder needs, as `popwarehouse build` does:")
    print("  dbt build", *leaving_out(absent_methods(folder.has)))
    if advice := best_addition(folder.has, folder.rows):
        print(f"The file that would help most: {advice}")
    if folder.is_simulated:
        print("These inputs are simulated.")
    return 0
