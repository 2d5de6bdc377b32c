"""The dbt-duckdb plugin through which every source is read and guarded."""

import gc
import json
from pathlib import Path
from threading import Lock
from typing import Any

import pyarrow as pa
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.events.base_types import EventLevel
from dbt_common.events.functions import fire_event
from dbt_common.events.types import Note
from dbt_common.exceptions import DbtRuntimeError
from dbt_common.invocation import get_invocation_id
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.faults import InputError
from popwarehouse.orchestration import Refusal
from popwarehouse.orchestration.invocation import current_invocation
from popwarehouse.orchestration.lock import check_name, claim
from popwarehouse.orchestration.session import Session
from popwarehouse.runtime import cache
from popwarehouse.runtime.closed_days import calendar_problem, closed_days_at_end
from popwarehouse.runtime.worker import SELDOM, use_worker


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
        self._claim: DuckDBPyConnection | None = None
        self._sessions: dict[str, Session] = {}
        self._lock = Lock()

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        try:
            check_name(creds.database, creds.schema)
            # A profile with retries has asked dbt to wait for the lock.
            if creds.retries:
                return
            self._claim = claim(creds.path, config)
        except Refusal as error:
            raise DbtRuntimeError(str(error)) from None
        # Another plugin may yet change the configuration, which DuckDB forbids while the file is open.
        if len(creds.plugins) > 1:
            self._claim.close()

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        if self._claim:
            self._claim.close()
        self._connection = conn
        [(self._database,)] = conn.sql("select current_database()").fetchall()
        self._sessions = {}
        add_functions(conn)
        conn.create_function("ask_popwarehouse", self._answer, side_effects=True)

    def load(self, source_config: Any) -> pa.Table:
        name = source_config.identifier
        # dbt-duckdb leaves the database unquoted when it stores a source, which fails for a file such as my-data.duckdb.
        if source_config.database == self._database:
            source_config.database = None
        try:
            session = self._session(source_config.schema)
            table = session.load(name)
        except InputError as error:
            # dbt prints its own exceptions without a traceback.
            raise DbtRuntimeError(f"The input {name} cannot be used:\n{error}") from None
        except Refusal as error:
            raise DbtRuntimeError(str(error)) from None
        if name == "reader_notes" and not session.keeps_sources:
            for note in session.folder().reading_notes():
                if note.severity == "warning" or note.topic in ("edition", "area change"):
                    level = EventLevel.WARN if note.severity == "warning" else EventLevel.INFO
                    log(f"{note.severity.capitalize()}: {note.file}: {note.message}", level)
        return table

    def _answer(self, schema: str, method: str, arguments: str) -> str:
        """The other end of the macro ask_plugin. SQL is the only way from a hook to Python."""
        try:
            return json.dumps({"answer": getattr(self._session(schema), method)(*json.loads(arguments))})
        except (InputError, Refusal) as error:
            return json.dumps({"problem": str(error)})

    def _session(self, schema: str) -> Session:
        """A scheduler may run many commands in one process, and dbt then keeps the plugin."""
        with self._lock:
            if (command := get_invocation_id()) not in self._sessions:
                self._sessions = {command: Session(self._connection, schema, current_invocation(self._inputs), log)}
            return self._sessions[command]
