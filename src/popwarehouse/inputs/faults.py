"""What can be wrong with an input, and how it is said."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

FAULTS_SHOWN_PER_KIND = 25
MOST_LINES = 80


@dataclass(frozen=True)
class Fault:
    """Something that stops an input from being used."""

    file: str
    problem: str
    line: int | None = None
    column: str | None = None
    value: str | None = None

    def __str__(self) -> str:
        line = f", line {self.line}" if self.line is not None else ""
        column = f", column {self.column}" if self.column else ""
        found = "" if self.value is None else f'found "{self.value}", ' if self.value else "found a blank, "
        return f"{self.file}{line}{column}: {found}{self.problem}".replace("\0", "\\0")


@dataclass(frozen=True, order=True)
class Note:
    """Something that was decided while reading, and that the user should be able to see."""

    severity: Literal["info", "warning"]
    topic: str
    file: str
    message: str
    """The whole note, which ends with any advice."""
    advice: str = ""
    area_codes: tuple[str, ...] = ()
    """The areas that the message lists."""
    last_year: int = 0

    def advising(self, advice: str) -> "Note":
        return replace(self, message=f"{self.message}; {advice}", advice=advice)

    def __post_init__(self) -> None:
        # Notes quote what was passed over, and are released. PostgreSQL cannot store a NUL.
        object.__setattr__(self, "message", self.message.replace("\0", "\\0"))


class InputError(Exception):
    """All the faults of one input."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = sorted(dict.fromkeys(faults), key=lambda fault: (fault.file, fault.line is None, fault.line or 0))
        super().__init__(_report(self.faults))

    @classmethod
    def at(cls, file: str, problem: str, line: int | None = None, value: str | None = None) -> "InputError":
        return cls([Fault(file, problem, line, value=value)])


def unopenable(file: str, reason: object) -> InputError:
    return InputError.at(file, f"the file cannot be opened ({reason}); save or download it again")


def refuse(findings: Iterable[Fault | Note]) -> None:
    """Raises the faults among these, if there are any."""
    if faults := [finding for finding in findings if isinstance(finding, Fault)]:
        raise InputError(faults)


def listed(items: Sequence[object], limit: int = 8, last: str = "and") -> str:
    """Items as an English list, cut short past the limit."""
    words = [str(item) for item in items[:limit]]
    if len(items) > limit:
        words.append(f"{len(items) - limit:,} more")
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def _line_ranges(lines: list[int]) -> list[str]:
    runs: list[list[int]] = []
    for line in sorted(set(lines)):
        if runs and line == runs[-1][1] + 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    return [str(first) if first == last else f"{first}-{last}" for first, last in runs]


def _report(faults: list[Fault]) -> str:
    """One line per fault. A fault that repeats down a column or across ages is summed up, so that it cannot bury others."""
    seen: dict[str, list[Fault]] = defaultdict(list)
    for fault in faults:
        seen[re.sub(r"[\d,.]*\d", "0", f"{fault.file} {fault.column} {fault.problem}")].append(fault)
    # Each kind gives up lines until all fit.
    most = next(
        (
            most
            for most in range(FAULTS_SHOWN_PER_KIND, 1, -1)
            if sum(min(len(alike), most + 1) for alike in seen.values()) <= MOST_LINES
        ),
        1,
    )
    shown = {fault for alike in seen.values() for fault in alike[:most]}
    lines = [str(fault) for fault in faults if fault in shown]
    for alike in seen.values():
        if rest := alike[most:]:
            where = listed(_line_ranges([fault.line for fault in rest if fault.line]), limit=20)
            column = rest[0].column if len({fault.column for fault in rest}) == 1 else None
            problem = f"{len(rest):,} more like this ({rest[0].problem})" + (f", on lines {where}" if where else "")
            lines.append(str(Fault(rest[0].file, problem, None, column)))
    if len(lines) > MOST_LINES:
        lines[MOST_LINES:] = [f"and more, {len(faults):,} faults in all"]
    return "\n".join(lines)
