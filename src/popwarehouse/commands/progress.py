"""A line now and then while dbt runs. The lines grow further apart, so that even hours of work fill no screen."""

import time
from threading import Event, Thread
from typing import Any

FIRST_WAIT, GROWTH = 5.0, 1.6


class Progress(Thread):
    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.doing = "reading the project"
        self.total = 0
        self.remarks: list[str] = []
        """What the project's hooks logged."""
        self.last_error = ""
        """DuckDB's, which dbt loses if it is in a hook at the start and the project has an exposure."""
        self._running: dict[str, None] = {}
        self._done = 0
        self._ended = Event()

    def note(self, event: Any) -> None:
        """dbt calls this with each of its events."""
        if event.info.name == "NodeStart":
            self._running[event.data.node_info.node_name] = None
        elif event.info.name == "NodeFinished":
            self._running.pop(event.data.node_info.node_name, None)
            self._done += 1
        elif event.info.name in ("LogStartLine", "LogModelResult"):
            self.total = event.data.total
        elif event.info.name == "JinjaLogInfo":
            self.remarks.append(event.info.msg)
        elif event.info.name == "AdapterEventDebug" and "duckdb error: " in event.info.msg:
            self.last_error = event.info.msg.partition("duckdb error: ")[2]

    def run(self) -> None:
        started, wait = time.monotonic(), FIRST_WAIT
        while not self._ended.wait(wait):
            minutes, seconds = divmod(int(time.monotonic() - started), 60)
            longest = next(iter(list(self._running)), None)
            doing = f"{self._done} of {self.total} steps done; building {longest}" if longest else self.doing
            print(f"{minutes:3}:{seconds:02}  {doing}", flush=True)
            wait *= GROWTH

    def end(self) -> None:
        self._ended.set()
        self.join()
