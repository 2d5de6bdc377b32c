"""Work that several threads ask for, done once."""

from collections import defaultdict
from collections.abc import Callable
from threading import RLock
from typing import Any, TypeVar

from popwarehouse.inputs.faults import InputError

Outcome = TypeVar("Outcome")


class Once:
    """Keeps each outcome, faults included. Jobs that can call each other must share a queue, or they could deadlock."""

    def __init__(self) -> None:
        self._outcomes: dict[str, Any] = {}
        self._queues: dict[str, RLock] = defaultdict(RLock)

    def __call__(self, job: str, work: Callable[[], Outcome], queue: str = "") -> Outcome:
        with self._queues[queue]:
            if job not in self._outcomes:
                try:
                    self._outcomes[job] = work()
                except InputError as error:
                    self._outcomes[job] = error
        if isinstance(outcome := self._outcomes[job], InputError):
            raise outcome
        return outcome
