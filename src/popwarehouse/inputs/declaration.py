"""The vocabulary in which an input is declared."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

import pandas as pd
import pyarrow as pa


class Kind(Enum):
    """A column's type. The value completes the sentence "expected ..."."""

    TEXT = "text"
    NAME = "a name such as visitor_switcher"
    LABEL = "a label"
    NUMBER = "a finite number"
    INTEGER = "a whole number"
    YEAR = "a year such as 2021"
    AGE = "an age in whole years, such as 34 or 90+"
    QUARTER = "a quarter such as 2021-Q3, or its first or last day"
    MONTH = "a month such as 2021-07, or its first or last day"
    ROLLING_QUARTER = "the last month of a rolling quarter, such as 2021-07 or May-Jul 2021"
    TAX_YEAR = "the year in which a tax year ends, such as 2021 or 2020/21"
    DATE = "a date such as 2021-07-31"
    BOOLEAN = "true or false"
    IDENTIFIER = "an identifier"
    CODE = "a code"

    @property
    def is_whole_number(self) -> bool:
        return self in (Kind.INTEGER, Kind.YEAR, Kind.TAX_YEAR, Kind.AGE)

    @property
    def is_date(self) -> bool:
        """Months and rolling quarters are held as the month's first day, and quarters as their last day."""
        return self in (Kind.QUARTER, Kind.MONTH, Kind.ROLLING_QUARTER, Kind.DATE)

    @property
    def arrow_type(self) -> pa.DataType:
        if self.is_whole_number:
            return pa.int32()
        return (
            pa.date32()
            if self.is_date
            else {Kind.NUMBER: pa.float64(), Kind.BOOLEAN: pa.bool_()}.get(self, pa.string())
        )

    @property
    def pandas_type(self) -> str:
        if self.is_whole_number:
            return "Int64"
        return "datetime64[s]" if self.is_date else {Kind.NUMBER: "float64", Kind.BOOLEAN: "boolean"}.get(self, "str")

    @property
    def is_free_text(self) -> bool:
        return self in (Kind.TEXT, Kind.NAME)


class Need(Enum):
    """How much of a column a file must supply."""

    EVERY_ROW = "required"
    HEADING = "may be blank"
    NOTHING = "optional"


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    description: str
    need: Need = Need.EVERY_ROW
    minimum: float | None = None
    maximum: float | None = None
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each allowed value, with its other spellings."""
    aliases: tuple[str, ...] = ()
    is_count: bool = False
    """Counts add up: across total rows, and when areas merge."""
    takes_bands: bool = False
    """For ages: a row may be a band such as 5-9, which is held as its first age."""
    may_be_unstated: bool = False
    """For ages: "Not stated" is accepted, and held as null."""
    takes_spans: bool = False
    """For years that are periods: 2027/28 is the year that ends in 2028."""
    keeps_signs: bool = False
    """For names: one with a sign, such as "Migration +10%", is kept as it was typed."""
    takes_country_codes: bool = False
    """NA may be Namibia."""
    read: Callable[[Any], object] | None = None
    """Reads a filled cell in place of its kind's reader, and raises ValueError if it cannot."""
    is_own: bool = False
    """Named by the user or by a survey, and not by the project. It is no column of the input's table."""

    @property
    def expected(self) -> str:
        """What a cell should hold, for messages and docs."""
        if self.kind is Kind.LABEL:
            return f"one of {', '.join(self.labels)}"
        if self.minimum is None or self.maximum is None:
            return self.kind.value
        grouping = "" if self.kind in (Kind.YEAR, Kind.TAX_YEAR) else ","
        return f"{self.kind.value} (from {self.minimum:{grouping}} to {self.maximum:{grouping}})"


class Areas(Enum):
    """Which areas an input's area_code may name."""

    UNCHECKED = "unchecked"
    ANY = "any area in `areas`"
    ANY_SIZE = "any area in `areas`, a small area, or a group of small areas"
    LISTED = "areas in `areas`, whether or not they have a mid-year estimate"
    DEFINES_LOWEST = "areas in `areas`; the lowest ones here are the areas that get estimates"
    LOWEST = "the lowest areas of `mid_year_estimates`"
    SOME_LOWEST = "some or all of the lowest areas of `mid_year_estimates`"
    LOWEST_OR_ELSEWHERE = "the lowest areas of `mid_year_estimates`, or `elsewhere`"


@dataclass(frozen=True)
class Input:
    name: str
    subject: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    one_of: tuple[str, ...] = ()
    """Columns of which a file fills exactly one."""
    optional_key: tuple[str, ...] = ()
    """Columns of the key that a file fills throughout or not at all."""
    meaningful_blanks: tuple[str, ...] = ()
    """Columns in which a blank says something, such as "all" or "no end", that a mark for "not available" does not."""
    drops_totals: bool = True
    """Whether a row labelled "Total" or "Persons" is checked against its parts and dropped, if the input has counts."""
    areas: Areas = Areas.UNCHECKED
    recode: Callable[[Any], Any] | None = None
    """Turns a sheet with a source's own variable names and codes into one with the declared ones."""
    is_records: bool = False
    """Person-level rows, which may be too many for memory. DuckDB reads them, and models check their key."""
    sampled_by: str | None = None
    """For a survey's rows, the identifier in their key. They get every check, a batch at a time."""
    impossible: Mapping[str, str] = field(default_factory=dict)
    """For records: each reason to reject one, with its condition in SQL that DuckDB and Spark both accept."""
    variables: Mapping[str, str] | None = None
    """For an input that takes the user's own variables: each name as it was typed, with the column that holds it.

    Their values reach SQL as one JSON object, in the column `variables`, so that no name becomes part of a query.
    """

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    @property
    def is_personal(self) -> bool:
        """Whether the rows are kept in DuckDB, and never held whole in Python."""
        return self.is_records or self.sampled_by is not None

    @property
    def limits(self) -> list[Column]:
        """The optional columns without which a row applies more widely, such as to every area or for ever."""
        names = {*self.meaningful_blanks, *self.key} - {*self.one_of, *self.optional_key}
        return [column for column in self.columns if column.need is Need.NOTHING and column.name in names]

    @property
    def counts(self) -> list[str]:
        return [column.name for column in self.columns if column.is_count]

    @property
    def reject_reason(self) -> str:
        """SQL for why a record is impossible, and null for a sound one."""
        rules = {
            f"{column.name} is not from {column.minimum} to {column.maximum}": (
                f"{column.name} not between {column.minimum} and {column.maximum}"
            )
            for column in self.columns
            if column.minimum is not None
        }
        branches = [
            f"when {condition} then '{reason}'" for reason, condition in (rules | dict(self.impossible)).items()
        ]
        return "\n    ".join(["case", *branches]) + "\nend" if branches else "cast(null as string)"

    @property
    def schema(self) -> pa.Schema:
        declared = [(column.name, column.kind.arrow_type) for column in self.columns if not column.is_own]
        declared += [] if self.variables is None else [("variables", pa.string())]
        return pa.schema([*declared, ("source_file", pa.string()), ("source_line", pa.int64())])

    def to_arrow(self, rows: pd.DataFrame) -> pa.Table:
        return pa.Table.from_pandas(rows[self.schema.names], preserve_index=False).cast(self.schema)

    def no_rows(self) -> pd.DataFrame:
        """What an absent input reads as."""
        types = {column.name: column.kind.pandas_type for column in self.columns if not column.is_own}
        return pd.DataFrame(columns=self.schema.names).astype(types | {"source_file": "str", "source_line": "int64"})


@dataclass(frozen=True)
class Subject:
    """Declares inputs under one subject, and keeps them in that order."""

    name: str
    inputs: list[Input] = field(default_factory=list)

    def input(self, name: str, description: str, columns: tuple[Column, ...], **rules: Any) -> Input:
        self.inputs.append(Input(name, self.name, description, columns, **rules))
        return self.inputs[-1]


@dataclass(frozen=True)
class Method:
    """A part of the project that runs when its lead input is supplied."""

    name: str
    subject: str
    lead: str
    companions: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each input that the method needs, with the inputs that can stand in for it."""
    other_leads: tuple[str, ...] = ()
    """Inputs that also make it run, without companions."""
    is_led_by_var: bool = False
    """The lead is a var, and the method runs when that is set."""

    def has_lead(self, has: Callable[[str], bool]) -> bool:
        return any(map(has, (self.lead, *self.other_leads)))
