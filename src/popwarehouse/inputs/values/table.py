"""A typed input on its way through the checks."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field

import pandas as pd

from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.faults import Fault, Note
from popwarehouse.inputs.values import cells

ELSEWHERE = "elsewhere"
"""The area code of births and deaths of people who live outside the areas estimated."""

UNSTATED_AGE = 999
"""Stands for "Not stated" while an input is checked."""
OtherInput = Callable[[str], pd.DataFrame | None]


@dataclass
class Table:
    declaration: Input
    file: str
    rows: pd.DataFrame
    """Typed values, null where a cell is blank or unreadable."""
    typed_as: pd.DataFrame
    """The same rows as the user typed them."""
    other: OtherInput
    """Another input's clean rows: empty when it is absent, None when it has faults of its own."""
    unreadable: dict[str, set[Hashable]] = field(default_factory=dict)

    @property
    def key(self) -> list[str]:
        """The key, less the alternatives that this file does not use."""
        unused = [name for name in (*self.declaration.one_of, *self.declaration.optional_key) if self.blank(name).all()]
        return [name for name in self.declaration.key if name not in unused]

    @property
    def period(self) -> str:
        """The name of the column that dates the rows."""
        return "month" if "month" in self.key else "quarter"

    def blank(self, column: str) -> pd.Series:
        """Where the user left the cell empty, as opposed to typing something unreadable."""
        return self.rows[column].isna() & ~self.rows.index.isin(self.unreadable.get(column, ()))

    def supplied(self, name: str) -> pd.DataFrame | None:
        """Another input's rows, if it has any and they are sound."""
        rows = self.other(name)
        return None if rows is None or rows.empty else rows

    def add_copies(self, rows: pd.DataFrame) -> None:
        """Add rows that were made from those with the same index, and keep where they were typed."""
        index = pd.RangeIndex(start := self.typed_as.index.max() + 1, start + len(rows))
        self.typed_as = pd.concat([self.typed_as, self.typed_as.loc[rows.index].set_axis(index)])
        self.rows = pd.concat([self.rows, rows.set_axis(index)])
        for unreadable in self.unreadable.values():
            unreadable.update(index[rows.index.isin(unreadable)])

    def fault(self, row: Hashable, column: str | None, problem: str) -> Fault:
        source = self.typed_as.loc[row]
        value = cells.text(source.get(column)) if column else None
        # In a publisher's wide table, the figure stood under a heading of its own.
        heading = source.get(f"{column}_heading", column)
        return Fault(source["source_file"], problem, int(source["source_line"]), heading, value)

    def faults(self, where: pd.Series, column: str | None, problem: str) -> Iterator[Fault]:
        for row in where.index[where.fillna(False).astype(bool)]:
            yield self.fault(row, column, problem)

    def unlisted(self, column: str, known: Iterable[object], problem: str) -> Iterator[Fault]:
        """The filled cells whose value is none of these."""
        return self.faults(self.rows[column].notna() & ~self.rows[column].isin(known), column, problem)

    def gaps(self, column: str, problem: str) -> Iterable[Fault]:
        """The blanks in a column that must be filled throughout or not at all."""
        blank = self.blank(column)
        return () if blank.all() else self.faults(blank, column, problem)


Check = Callable[[Table], Iterable[Fault | Note]]


def describe(key: dict[str, object]) -> str:
    """Key values as a user would look for them."""
    return ", ".join(f"{name} {show(value)}" for name, value in key.items() if not pd.isna(value))


def show(value: object) -> str:
    if isinstance(value, pd.Timestamp):
        return f"{value.year}-Q{value.quarter}" if value.is_quarter_end else f"{value:%Y-%m}"
    return cells.text(value)
