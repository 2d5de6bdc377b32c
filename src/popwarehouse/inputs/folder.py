"""A folder of inputs. Each input is read and checked once, when it is first asked for."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from threading import RLock
from typing import TypeVar

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from popwarehouse.cache import digest, remembered
from popwarehouse.inputs.declaration import Input, Method
from popwarehouse.inputs.declared import INPUTS, METHODS
from popwarehouse.inputs.downloads import merge_downloads
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.guard import OtherInput, guard
from popwarehouse.inputs.hashes import content_of
from popwarehouse.inputs.inventory import SIMULATED_MARKER, open_file, take_inventory
from popwarehouse.inputs.layout import find_table
from popwarehouse.inputs.ons.combine import DERIVED, Combined, combine
from popwarehouse.inputs.overlay import overlay
from popwarehouse.inputs.records.view import create_view, view_label

Outcome = TypeVar("Outcome")


class InputFolder:
    def __init__(self, path: Path, progress: Callable[[str], None] = lambda _: None) -> None:
        self.path = path
        self.is_simulated = (path / SIMULATED_MARKER).exists()
        self._progress = progress
        self._inventory = take_inventory(path, progress)
        self._outcomes: dict[str, pd.DataFrame | InputError] = {}
        self._notes = list(self._inventory.notes)
        self._digests: dict[str, str] = {}
        self._record_counts: dict[str, int] = {}
        self._record_locks = {name: RLock() for name in INPUTS}
        self._lock = RLock()

    def rows(self, name: str) -> pd.DataFrame:
        """The input's clean rows in key order, and none if it is absent. Raises InputError with all its faults."""
        with self._lock:
            if name not in self._outcomes:
                try:
                    rows = self._read(INPUTS[name])
                    self._outcomes[name] = rows.sort_values(list(INPUTS[name].key), ignore_index=True)
                except InputError as error:
                    self._outcomes[name] = error
        outcome = self._outcomes[name]
        if isinstance(outcome, InputError):
            raise outcome
        return outcome

    def table(self, name: str) -> pa.Table:
        """The input for the warehouse. A method's lead input also needs its companions."""
        faults = [fault for method in METHODS if method.lead == name for fault in self._absent_companions(method)]
        try:
            rows = self.rows(name)
        except InputError as error:
            faults += error.faults
        if faults:
            raise InputError(faults)
        return (
            pa.Table.from_pandas(rows, preserve_index=False).select(INPUTS[name].schema.names).cast(INPUTS[name].schema)
        )

    def records(self, name: str, connection: DuckDBPyConnection) -> int:
        """Check a person-level input, make it the view inputs.<name>_records, and count its rows."""
        with self._record_locks[name]:
            if name not in self._record_counts:
                self._record_counts[name] = self._make_view(name, connection)
        return self._record_counts[name]

    def _make_view(self, name: str, connection: DuckDBPyConnection) -> int:
        faults = [fault for method in METHODS if method.lead == name for fault in self._absent_companions(method)]
        faults += self._inventory.faults.get(name, [])
        path = self._inventory.named.get(name)
        try:
            if path is None:
                count, notes, _ = create_view(connection, None, INPUTS[name], self._clean_or_none)
            else:
                count, notes, _ = self._checked(
                    path,
                    lambda other: create_view(connection, path, INPUTS[name], other),
                    # The view must be the one that was made then, and still be in this warehouse.
                    lambda made: made[2] == view_label(connection, name),
                )
        except InputError as error:
            faults += error.faults
        if faults:
            raise InputError(faults)
        self._notes += notes
        return count

    def has(self, name: str) -> bool:
        """Whether the folder offers the input, sound or not."""
        if name in self._inventory.named or self._inventory.faults.get(name):
            return True
        rows = self._clean_or_none(name)
        return rows is None or len(rows) > 0

    def notes(self) -> list[Note]:
        """What was noted about the folder and about every input that could be read."""
        for name, declaration in INPUTS.items():
            if not declaration.is_personal:
                self._clean_or_none(name)
        return sorted(set(self._notes))

    def _clean_or_none(self, name: str) -> pd.DataFrame | None:
        with suppress(InputError):
            return self.rows(name)
        return None

    def _absent_companions(self, method: Method) -> Iterator[Fault]:
        for companion, stand_ins in method.companions.items() if self.has(method.lead) else ():
            if not any(self.has(name) for name in (companion, *stand_ins)):
                instead = f" (or {listed(stand_ins, last='or')})" if stand_ins else ""
                yield Fault(
                    method.lead, f"{method.name} also needs the input {companion}{instead}, which is not in the folder"
                )

    def _read(self, declaration: Input) -> pd.DataFrame:
        if faults := self._inventory.faults.get(declaration.name):
            raise InputError(faults)
        published = self._published(declaration)
        path = self._inventory.named.get(declaration.name)
        if path is None:
            return published
        supplied, notes = self._checked(
            path, lambda other: guard(find_table(open_file(path), declaration), declaration, other)
        )
        self._notes += notes
        if published.empty:
            return supplied
        rows, note = overlay(supplied, published, declaration)
        self._notes.append(note)
        return rows

    def _checked(
        self, path: Path, check: Callable[[OtherInput], Outcome], is_usable: Callable[[Outcome], bool] = lambda _: True
    ) -> Outcome:
        """A file's last outcome stands while the file, and every input that its checks consulted, are unchanged."""

        def run() -> tuple[Outcome, dict[str, str]]:
            self._progress(f"Checking {path.name}")
            consulted: set[str] = set()

            def other(name: str) -> pd.DataFrame | None:
                consulted.add(name)
                return self._clean_or_none(name)

            return check(other), {name: self._digest(name) for name in consulted}

        def still_holds(last: tuple[Outcome, dict[str, str]]) -> bool:
            return is_usable(last[0]) and all(self._digest(name) == then for name, then in last[1].items())

        return remembered(f"input {path.name}", (str(path.absolute()), content_of(path)), run, still_holds)[0]

    def _digest(self, name: str) -> str:
        if name not in self._digests:
            self._digests[name] = digest(self._clean_or_none(name))
        return self._digests[name]

    def _published(self, declaration: Input) -> pd.DataFrame:
        """The input's rows from publishers' downloads."""
        found = list(self._inventory.downloads.get(declaration.name, ()))
        if declaration in DERIVED and self._inventory.editions:
            return self._combined.inputs[declaration.name]
        if found:
            return merge_downloads(found, declaration)
        return declaration.no_rows()

    @cached_property
    def _combined(self) -> Combined:
        changes = self.rows("area_changes")
        combined = combine(self._inventory.editions, dict(zip(changes["old_code"], changes["new_code"], strict=True)))
        self._notes += combined.notes
        return combined
