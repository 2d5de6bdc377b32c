"""The user's own survey variables: which are named, by which input, and for what."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from json import loads
from typing import Any

import pandas as pd

from popwarehouse.inputs.declaration import Column, Kind, Need
from popwarehouse.inputs.declared.labour import LFS_RESPONSES
from popwarehouse.inputs.faults import Fault, refuse
from popwarehouse.inputs.files.layout import column_names, squeezed
from popwarehouse.inputs.values import cells, lfs_codes
from popwarehouse.inputs.values.table import OtherInput

SEX_CODE = "sex code"
"""The name of the responses' sex as it was typed, for controls that use the same codes."""
_IDENTIFYING_ROLES = ("person_id", "household_id", "identifier")
_DECLARED = column_names(LFS_RESPONSES) | {squeezed(name): name for name in lfs_codes.NAMES}
_RESERVED = ("source_file", "source_line", "variables", "row_key")


def column_for(name: str) -> str:
    """The column that a name stands for, however it was spelt."""
    return _DECLARED.get(squeezed(name)) or squeezed(name)


def own_column(name: str, kind: Kind = Kind.CODE) -> Column:
    return Column(name, kind, "", Need.NOTHING, is_own=True)


@dataclass(frozen=True)
class Mention:
    """A cell or heading of another input that names a column of the responses."""

    name: str
    place: Fault
    is_number: bool = False
    codes: tuple[str, ...] = ()
    is_needed: bool = True
    """A measure is skipped for want of its variable, but a control or a design cannot be."""

    def fault(self, problem: str) -> Fault:
        return replace(self.place, problem=problem, value=self.name)


@dataclass
class Wanted:
    variables: list[Mention] = field(default_factory=list)
    """Those that reach SQL."""
    roles: dict[str, list[Mention]] = field(default_factory=dict)

    @property
    def mentions(self) -> list[Mention]:
        return [*self.variables, *(mention for mentions in self.roles.values() for mention in mentions)]


def wanted_variables(other: OtherInput) -> Wanted:
    """An input with faults of its own names nothing. It stops the build itself."""
    tables: list[list[Any]] = [
        [] if (rows := other(name)) is None else rows.astype(object).where(rows.notna(), None).to_dict("records")
        for name in ("lfs_controls", "survey_design", "survey_measures")
    ]
    controls, design, measures = tables
    wanted = Wanted([*_in_controls(controls), *_in_measures(measures)])
    for row in design:
        wanted.roles.setdefault(row["role"], []).append(Mention(row["variable"], _place(row, "variable")))
    identifiers = [mention for role in _IDENTIFYING_ROLES for mention in wanted.roles.get(role, ())]
    refuse(_misuses(wanted, identifiers))
    wanted.variables += identifiers
    return wanted


def _place(row: dict[str, str], column: str | None) -> Fault:
    return Fault(row["source_file"], "", int(row["source_line"]), column)


def _parts(text: str | None, separators: str = ";") -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, re.split(separators, text or ""))))


def _in_controls(rows: list[dict[str, str]]) -> Iterator[Mention]:
    controls = pd.DataFrame(
        [(name, code, at) for at, row in enumerate(rows) for name, code in loads(row["variables"] or "{}").items()],
        columns=["name", "code", "at"],
    )
    for name, filled in controls.groupby("name"):
        yield Mention(name, _place(rows[filled["at"].iloc[0]], None), codes=tuple(filled["code"].unique()))
    for name, row in {row["total_of"]: row for row in reversed(rows) if row["total_of"]}.items():
        yield Mention(name, _place(row, "total_of"), is_number=True)


def _in_measures(rows: list[dict[str, str]]) -> Iterator[Mention]:
    for row in rows:
        for column, category in (
            ("variable", "category"),
            ("denominator", "denominator_category"),
            ("among", "among_category"),
        ):
            if row[column]:
                is_number = not row[category] and row["statistic"] != "proportion"
                yield Mention(row[column], _place(row, column), is_number, _parts(row[category]), is_needed=False)
        for name in _parts(row["breakdown"], "[;,]"):
            yield Mention(name, _place(row, "breakdown"), is_needed=False)


def _misuses(wanted: Wanted, identifiers: list[Mention]) -> Iterator[Fault]:
    identifying = {column_for(mention.name) for mention in identifiers}
    identifying |= {name for column in lfs_codes.IDENTIFIERS for name in (column, *lfs_codes.VARIABLES[column])}
    kinds = {column.name: column.kind for column in LFS_RESPONSES.columns}
    for mention in wanted.mentions:
        if not cells.slug(mention.name) or cells.slug(mention.name) in _RESERVED or squeezed(mention.name) in _RESERVED:
            yield mention.fault("which cannot be the name of a variable; rename the column")
    for mention in wanted.variables:
        column = column_for(mention.name)
        if column in identifying:
            yield mention.fault("which identifies people, and so cannot be in a control or a measure")
        elif mention.is_number and kinds.get(column, Kind.NUMBER) not in (Kind.NUMBER, Kind.AGE):
            yield mention.fault("which is not a number; name a category, or break a total of people down by it")
