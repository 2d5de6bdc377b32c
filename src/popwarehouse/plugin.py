"""The dbt-duckdb plugin through which every source is read and guarded."""

import gc
from pathlib import Path
from threading import Lock
from typing import Any

import pyarrow as pa
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.events.base_types import EventLevel
from dbt_common.events.functions import fire_event
from dbt_common.events.types import Note
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection

from popwarehouse.fingerprint import describe_inputs
from popwarehouse.inputs.assembly.inventory import SIMULATED_MARKER
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.sources import source_table
from popwarehouse.runtime import cache
from popwarehouse.runtime.closed_days import calendar_problem, closed_days_at_end
from popwarehouse.runtime.worker import SELDOM, use_worker
from popwarehouse.simulate.folder import default_inputs


def log(message: str, level: EventLevel = EventLevel.INFO) -> None:
    fire_event(Note(msg=message), level)


def add_functions(connection: DuckDBPyConnection) -> None:
    """What SQL needs to ask of the holidays library."""
    connection.create_function("closed_days_at_end", closed_days_at_end)
    connection.create_function("calendar_problem", calendar_problem)


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        gc.set_threshold(*SELDOM)
        self._inputs = str(plugin_config.get("inputs") or "")
        cache.keep_in(Path(plugin_config["cache"]).absolute() if plugin_config.get("cache") else None)
        use_worker(True)
        self._folder: InputFolder | None = None
        self._lock = Lock()

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self._connection = conn
        add_functions(conn)
        conn.create_function("describe_inputs", lambda: describe_inputs(self._input_path()), [], "VARCHAR")
        conn.create_function("folder_problem", self._folder_problem)
        conn.create_function("inputs_are_simulated", self._is_simulated)

    def load(self, source_config: Any) -> pa.Table:
        name = source_config.identifier
        try:
            folder = self._open_folder()
            table = source_table(folder, name, self._connection.cursor())
        except InputError as error:
            # dbt prints its own exceptions without a traceback.
            raise DbtRuntimeError(f"The input {name} cannot be used:\n{error}") from None
        if name == "reader_notes":
            for note in folder.reading_notes():
                if note.severity == "warning" or note.topic in ("edition", "area change"):
                    level = EventLevel.WARN if note.severity == "warning" else EventLevel.INFO
                    log(f"{note.severity.capitalize()}: {note.file}: {note.message}", level)
        return table

    def _folder_problem(self) -> str:
        """Asked before a build, so that an unusable folder is one message and not one for each source."""
        try:
            self._open_folder()
        except InputError as error:
            return str(error)
        return ""

    def _is_simulated(self) -> bool:
        return not self._inputs or Path(self._inputs, SIMULATED_MARKER).expanduser().exists()

    def _input_path(self) -> Path:
        return Path(self._inputs).expanduser() if self._inputs else default_inputs(Path("simulated"), log)

    def _open_folder(self) -> InputFolder:
        with self._lock:
            if self._folder is None:
                path = self._input_path()
                self._folder = InputFolder(path, log)
                log(f"Inputs: {path}" + (" (simulated data, not real statistics)" if self._folder.is_simulated else ""))
            return self._folder
