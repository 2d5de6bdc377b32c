"""A second process for fits and expectation suites, which would otherwise take turns with dbt at one interpreter lock.

A process pool would not pass on progress messages, and would outlive a build that was killed. This process ends when
its input closes.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from threading import Lock
from typing import IO, Any, TypeVar

Result = TypeVar("Result")
SELDOM = (50_000, 20, 100)
"""Thresholds for the garbage collector, which by default walks every library's objects every few seconds."""
_LARGE_REQUEST = 100_000_000
"""Bytes. After such a call the process is ended, since it would keep gigabytes that it no longer uses."""
_turn = Lock()
_process: subprocess.Popen[bytes] | None = None
_is_wanted = False


class _Callback:
    """Stands in for an argument that is a function, such as a logger. The function itself stays in the caller."""


def use_worker(is_wanted: bool) -> None:
    global _is_wanted
    _is_wanted = is_wanted


def in_worker(function: Callable[..., Result], *arguments: Any) -> Result:
    """The result of a module's function. Unless the worker is in use, this is a plain call."""
    global _process
    if not _is_wanted:
        return function(*arguments)
    request = pickle.dumps((function, [_Callback() if callable(value) else value for value in arguments]))
    with _turn:
        if _process is None or _process.poll() is not None:
            # DuckDB takes a program with no file for a person at a prompt, and draws progress bars.
            command = [sys.executable, "-P", "-c", f"from {__name__} import __file__, serve; serve()"]
            _process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        try:
            kind, value = _exchange(_process, request, arguments)
        except BaseException as error:
            # Its answer would otherwise be taken for the next call's.
            _process.kill()
            _process.wait()
            if isinstance(error, EOFError | BrokenPipeError | pickle.UnpicklingError):
                raise RuntimeError(f"The process for {function.__name__} ended; perhaps memory ran out") from None
            raise
        if len(request) > _LARGE_REQUEST:
            _process.kill()
            _process.wait()
    if kind == "error":
        raise value
    return value


def _exchange(process: subprocess.Popen[bytes], request: bytes, arguments: tuple[Any, ...]) -> tuple[str, Any]:
    assert process.stdin
    assert process.stdout
    process.stdin.write(request)
    process.stdin.flush()
    while (reply := pickle.load(process.stdout))[0] == "callback":
        position, passed = reply[1]
        arguments[position](*passed)
    return reply


def _reply(replies: IO[bytes], kind: str, value: object) -> None:
    replies.write(pickle.dumps((kind, value)))
    replies.flush()


def _call_back(replies: IO[bytes], position: int, *passed: object) -> None:
    _reply(replies, "callback", (position, passed))


def _answer(replies: IO[bytes]) -> None:
    function, given = pickle.load(sys.stdin.buffer)
    arguments = [
        partial(_call_back, replies, at) if isinstance(each, _Callback) else each for at, each in enumerate(given)
    ]
    try:
        _reply(replies, "result", function(*arguments))
    except Exception as error:
        error.add_note(traceback.format_exc())
        _reply(replies, "error", error)


def serve() -> None:
    gc.set_threshold(*SELDOM)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Whatever a library prints must not land among the replies.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            _answer(replies)
    # Unloading the libraries takes a second, during which the build's error stream would stay open.
    os._exit(0)
