"""Writing several files at once."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from duckdb import DuckDBPyConnection

Job = Callable[[DuckDBPyConnection], Any]
# Each writer holds a part of its table in memory.
_MOST_WRITERS = 4


def side_by_side(connection: DuckDBPyConnection, jobs: Sequence[Job]) -> list[Any]:
    """Each job's result. They start in this order, so the longest should come first.

    A job has a cursor of its own, on which DuckDB still uses one thread, so its bytes do not depend on the others.
    No job may list the catalog: that opens a transaction in the database file that another is trying to finish.
    """

    def run(job: Job) -> Any:
        with connection.cursor() as cursor:
            return job(cursor)

    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_WRITERS)) as writers:
        return list(writers.map(run, jobs))
