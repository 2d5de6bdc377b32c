"""`popwarehouse check`: a folder's faults, and the methods that it can run."""

from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from popwarehouse.inputs.assembly.advice import best_addition
from popwarehouse.inputs.codes import unknown_nationalities
from popwarehouse.inputs.declared import INPUTS, METHODS, projections, small_areas, timely
from popwarehouse.inputs.faults import InputError, Note
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.plans import unprojectable
from popwarehouse.inputs.records.view import impossible_records
from popwarehouse.inputs.selection import absent_methods, leaving_out

_MOST_WARNINGS_OF_A_KIND = 10


def _count_rows(folder: InputFolder, name: str, connection: duckdb.DuckDBPyConnection) -> int:
    if name not in INPUTS or not INPUTS[name].is_personal:
        return folder.table(name).num_rows
    count = folder.records(name, connection)
    if faults := impossible_records(connection, INPUTS[name]) + unknown_nationalities(folder, name, connection):
        raise InputError(faults)
    return count


def _print_notes(notes: list[Note], shows_all: bool) -> None:
    """Warnings come first. The rest only say what was decided, so one of each kind is enough."""
    kinds = defaultdict(list)
    for note in notes:
        kinds[note.severity != "warning", note.topic].append(note)
    for (is_info, topic), alike in sorted(kinds.items()):
        shown = alike if shows_all else alike[: 1 if is_info else _MOST_WARNINGS_OF_A_KIND]
        for note in shown:
            print(f"{note.severity}: {note.file}: {note.message}")
        if more := len(alike) - len(shown):
            print(f"  ... and {more:,} more on {topic}, which --all lists")


def check(path: Path, shows_all: bool = False) -> int:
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
    faults += unprojectable(folder)
    _print_notes(folder.notes(), shows_all)
    if faults:
        raise InputError(faults)
    ready = [method.name for method in METHODS if method.has_lead(folder.has)]
    for name in ready:
        print(f"{name}: ready")
    if skipped := [f"{method.name} ({method.lead})" for method in METHODS if method.name not in ready]:
        print(f"These methods are skipped without the input or var in brackets: {', '.join(skipped)}")
    print("This builds only what the folder needs, as `popwarehouse build` does:")
    print("  dbt build", *leaving_out(absent_methods(folder.has)))
    if advice := best_addition(folder.has, folder.rows):
        print(f"The file that would help most: {advice}")
    if folder.is_simulated:
        print("These inputs are simulated.")
    return 0
