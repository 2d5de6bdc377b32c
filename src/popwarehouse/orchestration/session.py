"""One dbt command's dealings with its inputs: choosing the folder, loading sources, and noting what was loaded."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from threading import RLock

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from popwarehouse.inputs.assembly import fingerprint
from popwarehouse.inputs.assembly.inventory import file_hashes
from popwarehouse.inputs.declared import INPUTS, TABLES
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.selection import absent_methods
from popwarehouse.inputs.sources import REPORTS, source_table
from popwarehouse.orchestration import memory, targets
from popwarehouse.orchestration.invocation import Invocation
from popwarehouse.orchestration.scaffold import is_outdated_copy
from popwarehouse.runtime.schema import use_input_schema


class Session:
    def __init__(
        self, connection: DuckDBPyConnection, schema: str, invocation: Invocation, log: Callable[[str], None]
    ) -> None:
        self._connection, self._schema, self._invocation, self._log = connection, schema, invocation, log
        self._memory = memory.recall(self._cursor(), schema, invocation)
        self._folder: InputFolder | None = None
        self._lock = RLock()
        if self.keeps_sources:
            log("Inputs: as the last build loaded them. Only dbt build and dbt run read them again")

    @property
    def keeps_sources(self) -> bool:
        """dbt loads a source whenever it compiles one, even for docs, which must not change a built warehouse."""
        return self._memory is not None and not self._invocation.builds_models

    def folder(self) -> InputFolder:
        with self._lock:
            if self._folder is None:
                path = self._chosen or self._simulated()
                self._folder = InputFolder(path, self._log)
                label = " (simulated data, not real statistics)" if self._folder.is_simulated else ""
                is_named = path in (self._invocation.named_folder, self._invocation.project_folder)
                self._log(f"Inputs: {path}{label}" + (", as last time" if self._chosen and not is_named else ""))
            return self._folder

    def _simulated(self) -> Path:
        # The simulator needs SciPy, which a build of real files need not wait for.
        from popwarehouse.simulate.folder import default_inputs

        return default_inputs(Path("simulated"), self._log)

    def load(self, name: str) -> pa.Table:
        if self.keeps_sources:
            with suppress(duckdb.CatalogException):
                return self._cursor().sql(f"from {self._schema}.{name}").to_arrow_table()
        return source_table(self.folder(), name, self._cursor())

    def absent_methods(self) -> list[str]:
        return absent_methods(self.folder().has, self._invocation.set_vars)

    def drop_sources(self, names: Iterable[str]) -> None:
        cursor = self._cursor()
        query = "select table_name, table_type from information_schema.tables where table_schema = ?"
        kinds = dict(cursor.execute(f"{query} and table_catalog = current_database()", [self._schema]).fetchall())
        for name in names:
            for table in (f"{name}_records", name, f"{name}_text", f"{name}_rows"):
                if table in kinds:
                    cursor.execute(f"drop {'view' if kinds[table] == 'VIEW' else 'table'} {self._schema}.{table}")

    def check(self, reads_inputs: bool) -> dict[str, object]:
        """Raise whatever should stop the command, while the last build still stands."""
        if is_outdated_copy(self._invocation.packages / "popwarehouse"):
            raise memory.Refusal("The project's copy of the models is not the installed one; run `popwarehouse init .`")
        targets.check_apart(self._cursor(), self._schema, self._invocation)
        facts: dict[str, object] = {"is_production": self._invocation.is_production}
        if reads_inputs:
            folder = self.folder()
            if last := self._memory:
                facts["origin_changed"] = last.is_simulated != folder.is_simulated
                facts["folder_changed"] = last.folder is not None and last.folder.resolve() != folder.path.resolve()
        return facts

    def begin(self) -> None:
        if self._memory:
            # Version 0.1.0 kept the folder only in the build record, which is about to be replaced.
            memory.remember(self._cursor(), self._schema, self._invocation, self._memory)
        targets.withdraw_others(self._cursor(), self._schema, self._invocation)

    def adopt_folder(self) -> None:
        """Make the folder the warehouse's own. Rows loaded from the other origin, or before any build, go."""
        cursor = self._cursor()
        if self._memory is None or self._memory.is_simulated != self.folder().is_simulated:
            self.drop_sources([*TABLES, *REPORTS])
        adopted = memory.Memory(self.folder().is_simulated, self._chosen)
        memory.remember(cursor, self._schema, self._invocation, adopted)

    def describe(self) -> str:
        return fingerprint.describe_inputs(self.folder().path, self.folder().hashes, self.folder().readers)

    def digests(self, names: Iterable[str]) -> dict[str, str]:
        """What these sources hold as a build fails, for a retry to compare."""
        cursor = self._cursor()
        # Records are a view of their Parquet, so a file replaced during the build hides what the build read.
        read = self._folder
        changes = read.hashes.items() ^ file_hashes(read.path).items() if read else ()
        is_replaced = any(".parquet" in file.lower() for file, _ in changes)
        digests = dict.fromkeys(names, "unknown")
        for name in digests:
            with suppress(duckdb.Error):
                if not _is_records(name):
                    digests[name] = checksum(cursor, f"{self._schema}.{name}")
                elif not is_replaced:
                    digests[name] = checksum(cursor, f"{self._schema}.{name}_records")
        return digests

    def changed_sources(self, digests: dict[str, str]) -> list[str]:
        """The sources that the folder would now fill differently."""
        return [name for name, then in sorted(digests.items()) if self._digest_now(name) != then]

    def _digest_now(self, name: str) -> str | None:
        cursor = self._cursor()
        with suppress(InputError, duckdb.Error):
            cursor.register("fresh", source_table(self.folder(), name, cursor))
            return checksum(cursor, f"{self._schema}.{name}_records" if _is_records(name) else "fresh")
        return None

    @cached_property
    def _chosen(self) -> Path | None:
        return memory.choose_folder(self._cursor(), self._schema, self._invocation)

    def _cursor(self) -> DuckDBPyConnection:
        return use_input_schema(self._connection.cursor(), self._schema)


def checksum(connection: DuckDBPyConnection, relation: str) -> str:
    """The same for the same rows in any order."""
    query = f"select count(*), sum(hash(hash(each_row))), typeof(first(each_row)) from {relation} as each_row"
    return str(connection.execute(query).fetchall()[0])


def _is_records(name: str) -> bool:
    return name in INPUTS and INPUTS[name].is_personal
