"""A folder of inputs. Each input is read and checked once, when it is first asked for."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.assembly.companions import absent_companions
from popwarehouse.inputs.assembly.downloads import merge_downloads
from popwarehouse.inputs.assembly.editions import Combined, combine_tables
from popwarehouse.inputs.assembly.inventory import SIMULATED_MARKER, take_inventory
from popwarehouse.inputs.assembly.once import Once
from popwarehouse.inputs.assembly.rechecks import Rechecks
from popwarehouse.inputs.assembly.vintages import dated_apart
from popwarehouse.inputs.declared import INPUTS, TABLES
from popwarehouse.inputs.declared.editions import DERIVED, EDITIONS, READ_FROM
from popwarehouse.inputs.declared.headings import open_file
from popwarehouse.inputs.declared.labour import LFS_CONTROLS
from popwarehouse.inputs.declared.population import EARLIER_YEAR
from popwarehouse.inputs.declared.small_areas import SMALL_AREA_ESTIMATES, SMALL_AREA_SHEETS
from popwarehouse.inputs.faults import InputError, Note, refuse
from popwarehouse.inputs.files.layout import find_table
from popwarehouse.inputs.guards.guard import guard
from popwarehouse.inputs.guards.overlay import overlay
from popwarehouse.inputs.publishers.ons_lookups import NEEDS_SMALL_AREAS
from popwarehouse.inputs.records.controls import read_controls
from popwarehouse.inputs.records.view import create_view, view_label
from popwarehouse.inputs.values.table import OtherInput

Outcome = TypeVar("Outcome")


class InputFolder:
    def __init__(self, path: Path, progress: Callable[[str], None] = lambda _: None) -> None:
        self.path = path
        self.is_simulated = (path / SIMULATED_MARKER).exists()
        self._inventory = take_inventory(path, progress)
        self.hashes, self.readers = self._inventory.hashes, self._inventory.readers
        self._has_editions = any(map(self._offers, EDITIONS))
        self._notes = set(self._inventory.notes)
        self._once, self._checked = Once(), Rechecks(self._clean_or_none, progress)

    def rows(self, name: str) -> pd.DataFrame:
        """The input's clean rows in key order, and none if it is absent. Raises InputError with all its faults."""
        return self._once(name, lambda: self._merged(name).sort_values(list(TABLES[name].key), ignore_index=True))

    def table(self, name: str) -> pa.Table:
        """The same rows as a table. A method's lead input also needs its companions."""
        return TABLES[name].to_arrow(self._with_companions(name, lambda: self.rows(name)))

    def source(self, name: str) -> pa.Table:
        """What dbt loads. It gets the editions apart from the user's own rows, and combines them itself."""
        if name not in READ_FROM or not self._has_editions:
            return self.table(name)
        if self._offers(name):
            self.rows(name)
        return TABLES[name].to_arrow(self._with_companions(name, lambda: self._supplied(name)))

    def records(self, name: str, connection: DuckDBPyConnection) -> int:
        """Check a person-level input, make it the view inputs.<name>_records, and count its rows."""
        return self._with_companions(
            name, lambda: self._once(f"{name} view", lambda: self._view(name, connection), name)
        )

    def has(self, name: str) -> bool:
        """Whether the folder offers the input, sound or not."""
        if name == EARLIER_YEAR:
            estimates = self._clean_or_none("mid_year_estimates")
            return estimates is None or estimates["year"].nunique() > 1
        if name == SMALL_AREA_ESTIMATES.name:
            return self._offers(name) or self._offers(SMALL_AREA_SHEETS.name)
        return self._offers(name) or (name in READ_FROM and self._offers(READ_FROM[name]))

    def reading_notes(self) -> list[Note]:
        """What was noted about the folder and about every input that could be read."""
        for name, declaration in INPUTS.items():
            if not declaration.is_personal and self._offers(name):
                self._clean_or_none(name)
        # Small areas may give what a lookup could not, and their own notes say where they do not.
        settled = NEEDS_SMALL_AREAS if self.has(SMALL_AREA_ESTIMATES.name) else None
        return sorted(note for note in self._notes if note.topic != settled)

    def notes(self) -> list[Note]:
        """The same, with what combining the editions decided."""
        with suppress(InputError):
            return sorted({*self.reading_notes(), *(self._combined().notes if self._has_editions else ())})
        return self.reading_notes()

    def _offers(self, name: str) -> bool:
        found = self._inventory
        return name in found.named or bool(found.downloads.get(name) or found.faults.get(name))

    def _clean_or_none(self, name: str) -> pd.DataFrame | None:
        with suppress(InputError):
            return self.rows(name)
        return None

    def _with_companions(self, name: str, read: Callable[[], Outcome]) -> Outcome:
        faults = list(absent_companions(name, self.has))
        try:
            outcome = read()
        except InputError as error:
            faults += error.faults
        if faults:
            raise InputError(faults)
        return outcome

    def _file(self, name: str) -> Path | None:
        refuse(self._inventory.faults.get(name, ()))
        return self._inventory.named.get(name)

    def _view(self, name: str, connection: DuckDBPyConnection) -> int:
        if (path := self._file(name)) is None:
            return create_view(connection, None, INPUTS[name], self._clean_or_none)[0]
        more_paths = self._inventory.more.get(name, [])
        count, notes, _ = self._checked(
            path,
            lambda other: create_view(connection, path, INPUTS[name], other, more_paths),
            # The view must be the one that was made then, and still be in this warehouse.
            lambda made: made[2] == view_label(connection, name),
            more_paths,
        )
        self._notes.update(notes)
        return count

    def _supplied(self, name: str) -> pd.DataFrame:
        """The rows of the user's own file."""
        declaration = TABLES[name]
        if (path := self._file(name)) is None:
            return declaration.no_rows()

        def check(other: OtherInput) -> tuple[pd.DataFrame, list[Note]]:
            if declaration is LFS_CONTROLS:
                return read_controls(path, other)
            return guard(find_table(open_file(path), declaration), declaration, other)

        rows, notes = self._once(f"{name} file", lambda: self._checked(path, check))
        self._notes.update(notes)
        return rows

    def _merged(self, name: str) -> pd.DataFrame:
        declaration, found = TABLES[name], self._inventory.downloads.get(name)
        if declaration in DERIVED and self._has_editions:
            found = [self._combined().inputs[name]]
        supplied = self._supplied(name)
        found, notes = dated_apart(found or [], declaration)
        self._notes.update(notes)
        if not found or (published := merge_downloads(found, declaration)).empty:
            return supplied
        if supplied.empty:
            return published
        rows, note = overlay(supplied, published, declaration)
        self._notes.add(note)
        return rows

    def _combined(self) -> Combined:
        return self._once(
            "editions", lambda: combine_tables({name: self.rows(name) for name in (*EDITIONS, "area_changes")})
        )
