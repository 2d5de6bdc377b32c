"""The `popwarehouse` command, for what dbt does not do."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from popwarehouse.inputs.declared import INPUTS, METHODS
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.records.view import impossible_records
from popwarehouse.simulate.country import DEFAULT_PEOPLE, DEFAULT_SEED, FEWEST_PEOPLE
from popwarehouse.simulate.folder import write_simulation


def _count_sound_records(folder: InputFolder, name: str) -> int:
    with TemporaryDirectory() as scratch, duckdb.connect(Path(scratch, "check.duckdb")) as connection:
        count = folder.records(name, connection)
        if faults := impossible_records(connection, INPUTS[name]):
            raise InputError(faults)
    return count


def check(path: Path) -> int:
    """Read and guard every input as a build would, and say which methods the folder allows."""
    folder = InputFolder(path)
    faults = []
    for name, declaration in INPUTS.items():
        try:
            if rows := _count_sound_records(folder, name) if declaration.is_records else folder.table(name).num_rows:
                print(f"{name}: {rows:,} rows")
        except InputError as error:
            faults += error.faults
    for note in folder.notes():
        print(f"{note.severity}: {note.file}: {note.message}")
    if faults:
        raise InputError(faults)
    for method in METHODS:
        print(f"{method.name}: {'ready' if folder.has(method.lead) else f'skipped, as there is no {method.lead}'}")
    if folder.is_simulated:
        print("These inputs are simulated.")
    return 0


def simulate(path: Path, seed: int, people: int) -> int:
    if path.exists() and (not path.is_dir() or any(path.iterdir())):
        print(f"{path}: expected a new or empty folder, so that simulated files never mix with others", file=sys.stderr)
        return 1
    write_simulation(path, seed, people)
    print(f"Wrote simulated inputs to {path}, with the truth in {path / 'truth'}")
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="popwarehouse", description="Check or simulate inputs. `dbt build` builds them."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("check", help="validate a folder of inputs without building").add_argument("folder", type=Path)
    simulator = commands.add_parser("simulate", help="write a simulated country's inputs and their truth")
    simulator.add_argument("folder", type=Path)
    simulator.add_argument("--seed", type=int, default=DEFAULT_SEED)
    simulator.add_argument("--people", type=int, default=DEFAULT_PEOPLE, help="population at the start")
    options = parser.parse_args(arguments)
    try:
        if options.command == "check":
            return check(options.folder)
        if options.seed < 0 or options.people < FEWEST_PEOPLE:
            parser.error(f"expected a seed of 0 or more, and at least {FEWEST_PEOPLE:,} people")
        return simulate(options.folder, options.seed, options.people)
    except (InputError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
